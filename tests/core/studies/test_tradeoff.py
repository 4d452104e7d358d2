"""Cost, fairness and CO₂ together."""

from matplotlib.figure import Figure

from support.days import small_scenario
from support.studies import InProcess, outcome, study
from wastehawk.core.studies.catalogue import STUDIES
from wastehawk.core.studies.tradeoff import unbeaten
from wastehawk.maps.palette import LIGHT
from wastehawk.reports.study.charts import charts
from wastehawk.reports.study.findings import findings

FIGURES = {
    (0, 0, 3): (1000, 4, 500),
    (0, 2, 3): (1010, 4, 450),
    (15, 0, 3): (1100, 1, 560),
    (15, 2, 3): (1110, 1, 560),  # only dearer than the one above
    (0, 0, 2): (1000, 4, 500),  # the same as the first
    (0, 2, 2): (1020, 4, 460),
    (15, 0, 2): (1020, 2, 510),
    (15, 2, 2): (900, 0, 400),  # by leaving a request
}
"""Paid cost, spread and CO₂, by the weights and the own trucks.

A plain day costs 50 an hour and 2 a kg of CO₂, and needs two trucks.
"""


def key_of(setting):
    return setting.balance_cost, setting.co2_cost_per_kg, setting.trucks["own"]


def answer(job):
    paid, spread, co2_kg = FIGURES[key_of(job.setting)]
    figures = {"crew_hours": 20, "unserved": int(paid == 900), "trucks_by_type": {"own": 2}}
    return outcome(paid, hours_spread=spread, co2_kg=co2_kg, **figures)


def test_the_unbeaten_settings_are_found_drawn_and_can_be_applied(tmp_path):
    scenario = small_scenario()
    result = study("tradeoff", scenario, tmp_path, InProcess(answer), quick=True)
    best = [key_of(row.setting) for row in unbeaten(result.groups[0])]
    assert best == [(0, 0, 3), (0, 2, 3), (15, 0, 2), (15, 0, 3)]
    fairest, *others = findings(result)
    assert [key_of(each.row.setting) for each in others] == [(0, 2, 3), (0, 0, 3)]
    assert "by −75.0 ± 0.0%, CO₂ by +12.0 ± 0.0% and the money paid by +10.0 ± 0.0%" in fairest.text
    marks = charts(result)[0].drawn_on(Figure(), result, LIGHT).marks
    (row,) = (row for dot, row in marks if dot.get_xydata().tolist() == [[2, 1020]])
    applied = row.setting.applied_to(scenario, STUDIES["tradeoff"].parameters)
    assert (applied.balance_cost, applied.trucks[0].count_for(20)) == (15, 2)
