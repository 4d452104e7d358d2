"""Logs as people keep them by hand."""

import pytest

from support.lists import written
from wastehawk import add_readings, import_points
from wastehawk.core.errors import InputError


@pytest.fixture
def town(tmp_path):
    rows = "a,7.61,51.9,Quay\nb,7.62,51.9,Park\nc,7.63,51.9,Park\n"
    return import_points(written(tmp_path, "id,lon,lat,name\n" + rows)).scenario


@pytest.mark.parametrize(
    "text",
    [
        "Day,Quay (%),b (%),zz\n2025-05-01,10,5,1\n2025-05-02,40,,2\n2025-05-03,70,25,3\n",
        "bin,2025-05-01,2025-05-02,2025-05-03\na,10%,40%,70%\nb,5%,,25%\n",
    ],
)
def test_a_column_for_each_bin_or_date(tmp_path, town, text):
    result = add_readings(town, written(tmp_path, text))
    assert [each.readings for each in result.bins] == [3, 2]
    assert ("zz" in text) == any("left out: zz" in warning for warning in result.warnings)


def test_a_name_that_fits_two_sites_is_said_to(tmp_path, town):
    text = "site,date,net_kg\nPark,2025-05-01,9\n"
    with pytest.raises(InputError, match=r"'Park' fits several sites: b, c\. Write the id"):
        add_readings(town, written(tmp_path, text))
    result = add_readings(town, written(tmp_path, text + "Quay,2025-05-01,7\nQuay,2025-05-08,7\n"))
    ((row, reason),) = result.skipped
    assert (row, "fits several sites: b, c" in reason) == (2, True)


def test_columns_in_different_units_are_refused(tmp_path, town):
    text = "Day,a (%),b (kg)\n2025-05-01,10,50\n2025-05-02,40,90\n"
    with pytest.raises(InputError, match="different units: %, kg"):
        add_readings(town, written(tmp_path, text))


def test_readings_that_an_earlier_log_displaces_are_named(tmp_path, town):
    levels = "id,time,fill_percent\na,2025-05-08 06:00,10\na,2025-05-09 06:00,30\n"
    town = add_readings(town, written(tmp_path, levels)).scenario
    weights = "id,time,weight_kg\na,2025-05-01 06:00,10\na,2025-05-02 06:00,30\n"
    result = add_readings(town, written(tmp_path, weights), kind="levels")
    assert any("older readings are dropped: a" in warning for warning in result.warnings)
