"""The studies' verdicts, in the window's words and colours."""

from collections.abc import Mapping

from PySide6.QtWidgets import QPushButton

from ...core.studies.change import Change, Verdict
from ...core.text import tr
from ...reports.study.labels import VERDICTS, with_margin
from ..kit.widgets import TextRole
from . import sentence
from .confirm import SEEDS, Confirmation

_ROLES: dict[Verdict, TextRole] = {
    "cheaper": "good",
    "serves_more": "good",
    "dearer": "bad",
    "defers": "bad",
    "serves_less": "bad",
}


def role_of(change: Change) -> TextRole:
    return _ROLES.get(change.verdict, "")


def is_advisable(change: Change) -> bool:
    return role_of(change) == "good" and not _leaves_waste(change)


def verdict_word(change: Change) -> str:
    """Judge the total, which is the money paid and the assumed penalties."""
    return tr(VERDICTS[change.verdict])


def evidence(change: Change, days: int) -> str:
    """Say how far the comparison of two runs of so many days has held up in repeats."""
    repeats = len(change.outcomes)
    if repeats == 1:
        return tr("That is one run. Chance plays a part in it.")
    text = tr(
        "In {repeats} repeats: {sentence}",
        repeats=repeats,
        sentence=sentence.of_repeats(change, days).text,
    )
    return f"{text} {_total_change(change)}"


def details(change: Change) -> str:
    """Return the changes that the sentence leaves out."""
    per_tonne = change.percent("cost_per_tonne") if change.has("cost_per_tonne") else None
    text = tr(
        "For each tonne collected that is {per_tonne}. Waste left in the bins: {left} kg.",
        per_tonne=with_margin(per_tonne, 1, "%"),
        left=with_margin(change.amount("left_kg")),
    )
    return f"{_total_change(change)} {text}"


def _total_change(change: Change) -> str:
    return tr("Paid + penalties: {change}.", change=with_margin(change.percent(), 1, "%"))


def best_choice(changes: Mapping[str, Change]) -> str:
    """Return the name of the one that ranks best, or of the first if it is as good."""
    return min(changes, key=lambda name: changes[name].rank)


def standing(changes: Mapping[str, Change]) -> str:
    """Say which of several named runs does best against the first, as far as the seeds show."""
    first, best = next(iter(changes)), best_choice(changes)
    change, seeds = changes[best], len(changes[best].outcomes)
    against = {
        name: Change(change.outcomes, other.outcomes)
        for name, other in changes.items()
        if name != best
    }
    rivals = [name for name, lead in against.items() if lead.verdict in ("noise", "same")]
    if change.verdict == "serves_more" or any(lead.wins_only_on_stops for lead in against.values()):
        template = tr("{best} misses the fewest stops.")
    elif seeds == 1:
        template = tr("In this one run {best} does best, penalties included. That may be chance.")
    elif best == first:
        template = tr("In {seeds} repeats, nothing does better than {best}.")
    elif change.verdict == "cheaper":
        template = tr(
            "In {seeds} repeats, {best} does best: {change} against {first}, penalties included."
        )
    else:
        template = tr(
            "In {seeds} repeats, {best} does best on average: "
            "{change} against {first}, penalties included."
        )
    percent = with_margin(change.percent(), 1, "%")
    text = template.format(best=best, first=first, seeds=seeds, change=percent)
    if rivals and seeds > 1:
        text += " " + tr("Too close to it to tell: {settings}.", settings="; ".join(rivals))
    if fuller := [name for name, lead in against.items() if _leaves_waste(lead)]:
        caveat = tr("These collect more, and cost less for each tonne: {settings}.")
        text += " " + caveat.format(settings="; ".join(fuller))
    return text


def _leaves_waste(lead: Change) -> bool:
    """Tell whether the winner collects less than a rival, and each tonne costs it more."""
    if lead.verdict != "serves_more":
        return lead.verdict == "defers"
    if not lead.has("cost_per_tonne"):
        return False
    return lead.amount("collected_kg").mean < 0 < lead.amount("cost_per_tonne").mean


def mirror(button: QPushButton, confirmation: Confirmation) -> None:
    """Let a button start, or show and cancel, a confirmation."""
    if confirmation.is_running:
        text = tr("Cancel ({percent}%)", percent=confirmation.percent_done)
    elif confirmation.seeds:
        text = tr("Repeat {count} more times", count=SEEDS)
    else:
        text = tr("Check: repeat {count} times", count=SEEDS)
    button.setText(text)
    button.setToolTip(tr("Play these settings again, each time with new random amounts of waste"))
    button.setVisible(confirmation.could_settle)
