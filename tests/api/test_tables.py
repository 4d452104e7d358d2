"""Frames and maps for an analyst."""

import csv

import folium
import geopandas
import pandas
import pytest

import wastehawk
from support import SAMPLES
from support.exports import signed_day, worked_day, worked_day_with
from support.studies import rounds_town
from wastehawk import InputError, table, to_folium


@pytest.mark.parametrize("what", ["stops", "routes", "unserved"])
def test_a_table_is_the_layer_of_the_gis_export(tmp_path, what):
    log = worked_day_with(window_of_d=(400, 401))
    wastehawk.export(log, tmp_path / "day.gpkg")
    frame, layer = table(log, what), geopandas.read_file(tmp_path / "day.gpkg", layer=what)
    assert (frame.crs.to_epsg(), list(frame.columns)) == (4326, list(layer.columns))
    assert frame.astype(object).fillna("").equals(layer.astype(object).fillna(""))


def test_a_table_with_no_rows_still_has_its_columns():
    empty, full = (
        table(worked_day(), "unserved"),
        table(worked_day_with(window_of_d=(400, 401)), "unserved"),
    )
    assert (len(empty), len(full)) == (0, 1)
    assert empty.dtypes.equals(full.dtypes)


def test_the_costs_add_up_to_the_summary():
    costs, summary = table(worked_day(), "costs"), wastehawk.summarize(worked_day())
    assert costs["truck"].tolist() == ["own-1", "hired-1", None]
    assert costs["km"].tolist()[:2] == pytest.approx([16, 20])
    assert costs[list(summary.cost)].sum().to_dict() == pytest.approx(summary.cost)


def test_the_costs_export_lists_parts_that_have_no_price_last(tmp_path):
    scenario = wastehawk.load_scenario().with_point_count(5).replace(fleet="own", effort=0.05)
    wastehawk.export(wastehawk.simulate(scenario), tmp_path / "costs.csv", "costs")
    with (tmp_path / "costs.csv").open(encoding="utf-8-sig") as file:
        titles = next(csv.reader(file))
    assert titles[-3:] == ["Total (CNY)", "Distance, outsourced (CNY)", "Overflow (CNY)"]


def test_a_scenarios_sites_and_rounds():
    town = rounds_town()
    rounds, sites = table(town, "rounds"), table(town, "sites")
    assert rounds["weekday"].tolist() == ["mon"] * 3 + ["wed"] * 3 + ["fri"] * 3
    assert rounds.loc[1, ["stop", "point", "streams"]].tolist() == [2, "b", "kitchen, other"]
    assert sites["visits_per_week"].tolist() == [3] * 6
    assert table(town.replace(schedule=None), "sites")["visits_per_week"].tolist() == [0] * 6


def test_the_points_can_be_edited_and_imported_again():
    points = table(wastehawk.load_scenario().with_point_count(5), "points")
    points.loc[0, "capacity_kg_kitchen"] = 333
    again = table(wastehawk.import_points(points).scenario, "points")
    kept = ["id", "name", "capacity_kg_kitchen", "capacity_kg_other", "geometry"]
    pandas.testing.assert_frame_equal(again[kept], points[kept])


def test_a_study_has_a_row_for_each_setting_and_for_each_run():
    study = wastehawk.load_study(SAMPLES / "study-1.json")
    trials, runs = table(study, "trials"), table(study, "runs")
    assert len(runs) == trials["seeds"].sum()
    assert runs["cost"].mean() == pytest.approx(trials["cost"].mean())


def test_what_cannot_be_tabled_is_refused_with_the_choices():
    with pytest.raises(InputError, match="stops, routes, costs, unserved"):
        table(worked_day(), "points")
    with pytest.raises(InputError, match="no rounds"):
        table(worked_day().scenario, "rounds")
    with pytest.raises(InputError, match=r"its \.scenario"):
        to_folium(wastehawk.ScenarioResult(rounds_town(), []))


def layers(drawn):
    groups = [each for each in drawn._children.values() if isinstance(each, folium.FeatureGroup)]
    return [group.layer_name for group in groups if group.control]


def test_a_map_has_a_layer_for_each_truck_or_round():
    assert layers(to_folium(worked_day())) == ["own 1", "hired 1"]
    assert layers(to_folium(rounds_town())) == [f"1 · {day} 08:00" for day in ("Mon", "Wed", "Fri")]
    assert layers(to_folium(wastehawk.load_scenario())) == []


def test_a_map_credits_its_data_and_keeps_names_as_text():
    assert "OpenStreetMap contributors" in to_folium(signed_day(), tiles=None).get_root().render()
    town, name = rounds_town(), "{{7*7}} {# `${1}` </script><i>"
    rounds = [round_.replace(name=name) for round_ in town.schedule.rounds]
    points = [point.replace(name=name) for point in town.points]
    page = to_folium(town.replace(points=points, schedule={"rounds": rounds})).get_root().render()
    assert "7*7" in page
    assert not any(part in page for part in ("{{7", "${1}", "<i>", "\\u003ci"))
