"""A mark empties only its own bins, where each stream has its own truck."""

import pytest

from support.real_days import TUESDAY, dated, two_rounds, when
from wastehawk import review_day
from wastehawk.dispatch.entries import Mark, Weighing

AT = when("07:20")


@pytest.fixture
def desk(office):
    """Return a Monday with full bins, on which only the glass has its round."""
    desk = office(scenario=two_rounds())
    desk.read(dict.fromkeys("ABC", 0.97))
    desk.plan("06:00")
    return desk


def emptied(plan):
    return {(level.point, level.stream) for level in plan.levels if level.fill < 0.5}


@pytest.mark.parametrize(
    "entry",
    [
        Mark("A", "glass", "glass-1", at=AT),
        Mark("A", truck="glass-1", at=AT),
        Mark("A", truck="sold-1", at=AT),
        Mark("A", at=AT),
        Weighing("A", 90, at=AT),
    ],
    ids=["both named", "truck named", "unknown truck", "neither named", "weight"],
)
def test_a_mark_empties_only_the_bins_of_its_stop_also_when_read_the_next_day(desk, entry):
    desk.journal.add([entry])
    assert emptied(desk.plan("07:30")) == {("A", "glass")}
    assert emptied(desk.plan(f"{TUESDAY} 06:00")) == {("A", "glass")}


def test_a_truck_empties_no_bin_that_it_cannot_carry(desk):
    desk.mark("A", "07:20", "glass-1", stream="paper")
    plan = desk.plan("07:30")
    assert (emptied(plan), plan.done) == (set(), [])
    (warning,) = plan.warnings
    assert "cannot carry that waste: Mill." in warning


def test_another_stream_at_a_planned_site_is_extra_in_the_evening(office):
    both = {"capacity_kg": {"glass": 2000, "paper": 2000}}
    desk = office(scenario=two_rounds(**both))
    desk.plan("06:00")
    desk.mark("A", "07:20", "glass-1", stream="glass")
    desk.mark("B", "07:30", "glass-1", stream="glass", status="blocked")
    desk.mark("B", "07:31", "glass-1", stream="paper")
    (crew,) = review_day(desk.scenario, desk.journal, at=dated("20:00")).crews
    assert (crew.planned, crew.done) == (3, 2)
    assert (crew.blocked, crew.missed, crew.extra) == (["B"], ["C"], ["B"])
