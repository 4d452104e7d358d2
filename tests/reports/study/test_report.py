import csv
import re
from base64 import b64decode
from html import unescape
from pathlib import Path
from typing import get_args
from xml.etree import ElementTree

import pytest
from matplotlib.figure import Figure
from pypdf import PdfReader

from support.days import small_scenario
from support.locks import open_elsewhere
from support.studies import InProcess, made_up_sensors, outcome, rounds_town, study, with_streams
from wastehawk.core.errors import InputError
from wastehawk.core.model.scenario import load_scenario
from wastehawk.core.studies.options import StudyName
from wastehawk.core.studies.result import load_result
from wastehawk.maps.palette import LIGHT
from wastehawk.reports.study.charts import charts
from wastehawk.reports.study.findings import findings
from wastehawk.reports.study.save import save_report
from wastehawk.reports.study.text import report_text


def read_csv(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def chart_texts(page):
    images = re.findall(r'src="data:image/svg\+xml;base64,([^"]+)"', page)
    return [" ".join(ElementTree.fromstring(b64decode(svg)).itertext()) for svg in images]


@pytest.mark.parametrize("name", sorted(set(get_args(StudyName)) - {"sensors"}))
def test_every_study_writes_a_page_that_stands_alone_and_a_line_a_run(tmp_path, name):
    result = study(name, load_scenario(), tmp_path / "runs", quick=True, seeds=2)
    page = save_report(result, tmp_path).read_text("utf-8")
    assert len(chart_texts(page)) >= 2
    assert not re.search(r'<script|<link|url\(|href=|src="(?!data:)', page)
    assert "seeds of the runs: 1, 2." in page
    assert "bins of 120 kg" in page
    runs = sum(len(group.trials) * len(group.seeds) for group in result.groups)
    assert len(read_csv(tmp_path / f"{name}.csv")) == runs
    assert (tmp_path / f"{name}-convergence.csv").exists() == (name in ("algorithms", "scale"))


def test_the_tables_hold_the_figures(tmp_path):
    save_report(study("interval", small_scenario(100), tmp_path / "runs", quick=True), tmp_path)
    # The bowl costs 1000 + 80 for the thresholds + 20 for the trucks + 90 for 30 min + 100 a seed.
    run = read_csv(tmp_path / "interval.csv")[1]
    wanted = {"interval_min": 30, "seed": 2, "cost": 1390, "cost_per_tonne": 139, "unserved": 0}
    assert {name: float(run[name]) for name in wanted} == wanted
    summary = read_csv(tmp_path / "interval-summary.csv")
    assert [(line["verdict"], float(line["change_low"])) for line in summary] == [
        ("dearer", 30),
        ("reference", 0),
        ("cheaper", -60),
        ("dearer", 60),
    ]


def test_the_users_text_stays_text(tmp_path):
    name, stream = '=1+1,"<script>{{7*7}}', r"厨余 $\x$ <b>"
    scenario = with_streams(small_scenario(), stream, "other").replace(name=name, currency="$_$")
    result = study("thresholds", scenario, tmp_path / "runs", quick=True)
    page = save_report(result, tmp_path).read_text("utf-8")
    assert "<script" not in page
    assert "<b>" not in page
    assert name in unescape(page)
    assert stream in chart_texts(page)[0]
    run = read_csv(tmp_path / "thresholds.csv")[0]
    assert (run["scenario"], run[f"threshold_{stream}"]) == (f"'{name}", "0.5000")


@pytest.mark.parametrize(
    ("levels", "cells"),
    [({"a": 0.75}, 4), ({"a": 0.8, "b": 0.8}, 9), ({"a": 0.7, "b": 0.5, "c": 0.9}, 9)],
)
def test_the_heat_map_has_a_cell_for_each_point_of_the_grid(tmp_path, levels, cells):
    scenario = with_streams(small_scenario(), *levels).with_thresholds(levels)
    result = study("thresholds", scenario, tmp_path, quick=True)
    plot = charts(result)[0].drawn_on(Figure(), result, LIGHT)
    assert len({mark.get_xy() for mark, _ in plot.marks}) == len(plot.marks) == cells


@pytest.mark.parametrize(
    ("at_120_min", "words"),
    [
        (lambda seed: outcome(900), "120 min does best: −10.0 ± 0.0% in cost against 60 min."),
        (lambda seed: outcome(1050 - 30 * seed), "against 60 min may be chance"),
        (lambda seed: outcome(1, unserved=9), "Some settings cost less, but miss more stops."),
    ],
)
def test_findings_say_plainly_what_holds(tmp_path, at_120_min, words):
    def answer(job):
        minutes = job.setting.interval_min
        return at_120_min(job.seed) if minutes == 120 else outcome(1000 if minutes == 60 else 5000)

    (finding,) = findings(study("interval", small_scenario(), tmp_path, InProcess(answer)))
    assert words in finding.text


@pytest.mark.parametrize("name", ["thresholds", "fleets"])
def test_a_city_without_waste_still_gets_a_report(tmp_path, name):
    nothing = InProcess(lambda job: outcome(0, collected_kg=0))
    result = study(name, small_scenario(), tmp_path / "runs", nothing, quick=True)
    assert "no difference" in save_report(result, tmp_path).read_text("utf-8")
    assert read_csv(tmp_path / f"{name}.csv")[0]["cost_per_tonne"] == ""


def test_paid_money_and_assumed_penalties_are_reported_apart(tmp_path):
    def answer(job):
        minutes = job.setting.interval_min
        return outcome(700, labour=300 + 50 * (minutes == 30), waiting=10 * minutes)

    result = study("interval", small_scenario(), tmp_path / "runs", InProcess(answer), quick=True)
    page = save_report(result, tmp_path).read_text("utf-8")
    assert "money paid changes by +5.0 ± 0.0%, and the assumed penalties by −50.0" in (
        findings(result)[0].text
    )
    assert "Labour" in chart_texts(page)[0]
    assert "Gate fees" not in chart_texts(page)[0]
    line = read_csv(tmp_path / "interval-summary.csv")[0]
    wanted = {"cost": 1350, "paid": 1050, "assumed": 300, "change_paid": 50, "change": -250}
    assert {name: float(line[name]) for name in wanted} == wanted


def priced(scenario, folder, price, answer=made_up_sensors):
    prices = {"sensor_price": price, "sensor_upkeep": 650}
    return study("sensors", scenario, folder / "runs", InProcess(answer), **prices)


def test_the_answer_on_sensors_fits_one_page_with_its_payback(tmp_path):
    result = priced(rounds_town().replace(name="Mill $x$ 镇"), tmp_path, 3000)
    (page,) = (page.extract_text() for page in PdfReader(save_report(result, tmp_path)).pages)
    page = " ".join(page.split())
    # Savings of 70, 60 and 50 a day, over 6 containers; t for 2 degrees is 4.303.
    for words in ("21,900 ± 9,070 CNY a year", "under 3,650 CNY a year", "back in 12 months"):
        assert words in page
    for words in ("Mill $x$ 镇", "2,100", "1,680", "7.0 → 3.5", "To compare them", "as sold."):
        assert words in page
    assert "Share of the waste that overflows" in page
    assert len(read_csv(tmp_path / "sensors-points.csv")) == 3
    names = [line["operation"] for line in read_csv(tmp_path / "sensors-summary.csv")]
    assert (names.count("Planned rounds"), names.count("Sensors")) == (1, 1)
    assert load_result(tmp_path / "sensors.study.json") == result


@pytest.mark.parametrize(
    ("price", "words"), [(100, "in all 6"), (14_000, "in 2 of the 6"), (25_000, "Buy no")]
)
def test_the_dearer_a_sensor_the_fewer_are_recommended(tmp_path, price, words):
    assert words in findings(priced(rounds_town(), tmp_path, price))[0].text


@pytest.mark.parametrize(
    ("costs", "words"), [((400, 410, 420), "even if free"), ((200, 300, 380), "may be chance")]
)
def test_no_sensors_are_recommended_that_save_nothing(tmp_path, costs, words):
    def answer(job):
        cost = 300 if job.setting.policy == "schedule" else costs[job.seed - 1]
        has_none = job.setting.fitting and not job.setting.fitting.sites
        return made_up_sensors(job).replace(distance_own=500 if has_none else cost)

    advice, _, on_sensors, _ = findings(priced(rounds_town(), tmp_path, 0, answer))
    assert words in on_sensors.text
    assert advice.row.setting.policy == "schedule"


def test_the_threshold_rule_is_named_if_it_is_what_pays_best(tmp_path):
    def answer(job):
        made = made_up_sensors(job)
        if job.setting.policy != "periodic":
            return made
        return made.replace(distance_own=200 - 100 * max(job.setting.thresholds.values()))

    advice = findings(priced(rounds_town(), tmp_path, 100, answer))[0]
    assert advice.text.startswith("Fit sensors in all 6 containers, and empty each that is 75%")


def with_today(folder, cost):
    """Study a town whose register's rounds cost so much a day, and let 6% overflow."""

    def answer(job):
        schedule = job.setting.schedule
        if schedule and schedule.source == "register":
            return outcome(cost, overflowed_kg=600)
        return made_up_sensors(job)

    town, bins = rounds_town(), {"days": ["mon"]}
    points = [point.replace(containers={"kitchen": bins, "other": bins}) for point in town.points]
    return priced(town.replace(points=points), folder, 100, answer)


@pytest.mark.parametrize(("cost", "words"), [(260, "less than today"), (220, "more than today")])
def test_sensors_are_also_set_beside_a_today_that_serves_worse(tmp_path, cost, words):
    (page,) = PdfReader(save_report(with_today(tmp_path, cost), tmp_path)).pages
    page = " ".join(page.extract_text().split())
    assert f"cost 7,300 ± 9,070 CNY a year {words}" in page  # they cost 240 a day
    assert "2.0% of the waste then overflows, against 6.0% today." in page


def test_an_incomplete_log_is_marked_in_the_table_and_no_saving_is_claimed_against_it(tmp_path):
    result = with_today(tmp_path, 260)
    text = report_text(result.replace(groups=[result.groups[0].replace(log_gaps=0.2)]))
    assert "Today (incomplete log)" in text
    assert "than today" not in text


def test_a_site_without_data_is_marked_and_has_no_rank(tmp_path):
    result = priced(rounds_town(), tmp_path, 100)
    (group,) = result.groups
    gains = [gain.replace(has_data=gain is not group.gains[-1]) for gain in group.gains]
    result = result.replace(groups=[group.replace(gains=gains)])
    save_report(result, tmp_path)
    lines = read_csv(tmp_path / "sensors-points.csv")
    assert [(line["rank"], line["data"]) for line in lines][1:] == [("2", "log"), ("", "none")]
    assert findings(result)[3].text.endswith(f"for lack of data: 1 ({gains[-1].name}).")


def test_a_sensors_study_of_the_last_release_still_gives_its_answer(tmp_path):
    result = load_result(Path(__file__).with_name("sensors-0.2.0.study.json"))
    (page,) = PdfReader(save_report(result, tmp_path)).pages
    assert "21,900 ± 9,070 CNY a year" in " ".join(page.extract_text().split())
    lines = read_csv(tmp_path / "sensors-summary.csv")
    assert [line["operation"] for line in lines] == ["Planned rounds", "Sensors"]
    assert [line["point"] for line in read_csv(tmp_path / "sensors-points.csv")] == ["c", "a"]


def test_a_setting_that_wins_only_by_missing_fewer_stops_is_said_to(tmp_path):
    def answer(job):
        return outcome(1000) if job.setting.interval_min == 60 else outcome(500, unserved=2)

    result = study("interval", small_scenario(), tmp_path, InProcess(answer), quick=True)
    assert "Some settings cost less, but miss more stops." in findings(result)[0].text


def test_a_file_that_is_in_use_does_not_cost_the_rest_of_the_report(tmp_path):
    result = study("interval", small_scenario(5), tmp_path / "runs", quick=True)
    (held := tmp_path / "interval.csv").touch()
    with open_elsewhere(held), pytest.raises(InputError, match=r"saved as .*interval \(2\)\.csv"):
        save_report(result, tmp_path)
    names = {path.name for path in tmp_path.iterdir()}
    assert {"interval (2).csv", "interval-summary.csv", "interval.html"} < names
