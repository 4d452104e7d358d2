"""The window judges a change as a study does."""

import pytest
from PySide6.QtWidgets import QWidget
from scipy import stats

from support.days import play, small_scenario
from support.studies import outcome
from support.window import cells, until
from wastehawk.core.log.figures import summarize
from wastehawk.core.studies.change import Change
from wastehawk.core.text import signed
from wastehawk.gui.compare.advice import is_advisable, standing
from wastehawk.gui.compare.change import ChangeNote
from wastehawk.gui.compare.dialog import ChoiceComparison
from wastehawk.gui.viewer.document import Document
from wastehawk.gui.viewer.run import Run
from wastehawk.gui.viewer.viewer import Viewer

TOWN = small_scenario(6)


def shown(scenario):
    return Run(play(scenario)).outcome


def totals(scenario, seeds=range(2, 10)):
    return [summarize(play(scenario.replace(seed=seed))).cost["total"] for seed in seeds]


@pytest.fixture
def note(qtbot):
    qtbot.addWidget(made := ChangeNote())
    made.show()
    return made


def test_a_change_is_unconfirmed_until_one_click_tries_it_on_fresh_seeds(qtbot, note):
    cheap = TOWN.replace(trucks=[kind.replace(fixed_cost=0, cost_per_km=1) for kind in TOWN.trucks])
    run, before = shown(cheap), shown(TOWN)
    note.show_change(run, before, "")
    assert note.verdict.text() == "That is one run. Chance plays a part in it."
    note.confirm_button.click()
    note.show_change(run, before, "")  # as the panel does whenever it is drawn
    until(qtbot, lambda: note.confirmation.seeds)
    references = totals(TOWN)
    low, high = stats.ttest_rel(totals(cheap), references).confidence_interval()
    scale = 100 * 8 / sum(references) / 2
    change = f"{signed((low + high) * scale, 1)} ± {(high - low) * scale:.1f}%"
    assert note.verdict.text().startswith("In 8 repeats: Collects")
    assert "less money" in note.verdict.text()
    assert note.verdict.text().endswith(f"Paid + penalties: {change}.")
    assert not note.confirm_button.isVisible()


def test_waste_left_in_the_bins_is_not_shown_as_a_saving(note):
    roomy = TOWN.replace(streams=[stream.replace(bin_kg=50_000) for stream in TOWN.streams])
    note.show_change(shown(roomy), shown(TOWN), "")
    assert note.headline.text().endswith("less waste, so paying less is no saving.")
    assert note.headline.property("role") == "bad"


def test_another_run_cancels_the_confirmation_of_the_last(note):
    note.show_change(shown(TOWN.replace(fleet="own")), shown(TOWN), "")
    note.confirm_button.click()
    assert note.confirmation.is_running
    note.show_text("Simulating…")
    assert not note.confirmation.is_running
    assert not note.confirm_button.isVisible()


@pytest.mark.parametrize(
    ("others", "words"),
    [
        ([[900]], "B does best, penalties included. That may be chance."),
        ([[890, 900, 910]], "B does best: −10.0 ± 2.5% against A, penalties included."),
        ([[800, 1100, 950]], "Too close to it to tell: A."),
        ([[1090, 1100, 1110], [990, 1030, 1000]], "better than A. Too close to it to tell: C."),
    ],
)
def test_only_what_the_seeds_show_is_said(others, words):
    first = [outcome(1000)] * len(others[0])
    runs = [first, *([outcome(cost) for cost in costs] for costs in others)]
    changes = {name: Change(each, first) for name, each in zip("ABC", runs, strict=False)}
    assert standing(changes).endswith(words)


def test_a_choice_that_is_dearer_only_by_collecting_more_is_named():
    first = [outcome(1000).replace(collected_kg=10_000)]
    runs = {"A": first, "B": [outcome(1100).replace(collected_kg=25_000)]}
    runs["C"] = [outcome(1300).replace(collected_kg=11_000)]
    assert standing({name: Change(each, first) for name, each in runs.items()}) == (
        "In this one run A does best, penalties included. That may be chance. "
        "These collect more, and cost less for each tonne: B."
    )


def test_compare_all_advises_no_fleet_on_one_seed_and_shows_the_means_of_more(qtbot):
    qtbot.addWidget(parent := QWidget())
    dialog = ChoiceComparison(parent, Viewer(Document(TOWN), parent), "fleet")
    dialog.open()
    until(qtbot, dialog.confirm_button.isVisible)
    assert "In this one run" in dialog.verdict.text()
    assert {use.property("role") for use in dialog.use_buttons.values()} == {""}
    dialog.confirm_button.click()
    until(qtbot, lambda: dialog.confirmation.seeds)
    means = [sum(totals(TOWN.replace(fleet=f))) / 8 for f in ("mixed", "own", "outsourced")]
    assert cells(dialog.table)[7][1::2] == [f"{mean:,.0f}" for mean in means]
    assert dialog.verdict.text().startswith("In 8 repeats")
    assert dialog.table.columnSpan(8, 3) == 2  # a verdict does not widen the figures' columns
    dialog.reject()


@pytest.mark.parametrize("names", [("Hybrid", "Foresight"), ("Foresight", "Hybrid")])
def test_a_choice_that_wins_only_on_missed_stops_is_not_said_to_cost_least(names):
    runs = {
        "Hybrid": [outcome(2000, collected_kg=7000)],
        "Foresight": [outcome(1100, collected_kg=10_000, unserved=3)],
    }
    changes = {name: Change(runs[name], runs[names[0]]) for name in names}
    assert standing(changes) == (
        "Hybrid misses the fewest stops. "
        "These collect more, and cost less for each tonne: Foresight."
    )
    assert not any(map(is_advisable, changes.values()))
