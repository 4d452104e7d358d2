import pytest

from support.studies import outcome
from wastehawk.core.studies.change import Change
from wastehawk.gui.compare.sentence import Pair, of_repeats, sentence

ALIKE = {"paid": (1000, 1000), "collected": (5000, 5000), "overflow_kg": (40, 40), "missed": (0, 0)}


@pytest.mark.parametrize(
    ("figures", "text", "is_alarm"),
    [
        ({}, "Collects as much waste for the same money.", False),
        (
            {"collected": (8000, 5000), "paid": (1003, 1000)},
            "Collects 60% more waste for the same money.",
            False,
        ),
        (
            {"paid": (900, 1000), "overflow_kg": (1290, 40)},
            "Collects as much waste for 10% less money, with 1,250 kg more overflow.",
            False,
        ),
        (
            {"paid": (696, 1000), "missed": (52, 0)},
            "Misses more stops (52 against 0), so paying less is no saving.",
            True,
        ),
        (
            {"paid": (1100, 1000), "missed": (3, 1)},
            "Misses more stops (3 against 1), and collects as much waste for 10% more money.",
            True,
        ),
        (
            {"paid": (811, 1000), "collected": (2200, 5000)},
            "Collects 56% less waste, so paying less is no saving.",
            True,
        ),
        (
            {"paid": (700, 1000), "collected": (4900, 5000)},
            "Collects 2% less waste for 30% less money.",
            False,
        ),
        (
            {"paid": (500, 0), "collected": (900, 0), "missed": (0, 4)},
            "Misses fewer stops (0 against 4), and collects more waste for more money.",
            False,
        ),
    ],
)
def test_a_change_is_one_sentence_and_undone_work_is_no_saving(figures, text, is_alarm):
    pairs = {name: Pair(*both) for name, both in (ALIKE | figures).items()}
    assert sentence(**pairs) == (text, is_alarm)


@pytest.mark.parametrize(
    ("costs", "money"), [([700, 1100, 900], "the same money"), ([890, 900, 910], "10% less money")]
)
def test_over_repeats_a_difference_that_chance_may_explain_is_none(costs, money):
    change = Change([outcome(cost) for cost in costs], [outcome(1000)] * 3)
    assert of_repeats(change, days=1).text == f"Collects as much waste for {money}."


def test_stops_that_are_missed_in_one_repeat_of_three_still_undo_a_saving():
    cheaper = [outcome(890), outcome(900), outcome(910, unserved=6)]
    said = of_repeats(Change(cheaper, [outcome(1000)] * 3), days=1)
    assert said == ("Misses more stops (2 against 0), so paying less is no saving.", True)
