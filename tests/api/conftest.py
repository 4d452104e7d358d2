import shutil
from datetime import date, timedelta

import pytest

from support import SAMPLES
from support.lists import STREET, listed, written


@pytest.fixture
def folder(tmp_path, monkeypatch):
    """The working folder, with the files that the examples name."""
    monkeypatch.chdir(tmp_path)
    written(tmp_path, listed("id,name,lon,lat", 'S{i},"{name}",{lon},{lat}'), "bins.csv")
    written(tmp_path, STREET, "streets.osm")
    mondays = [date(2025, 3, 3) + timedelta(weeks=week) for week in range(4)]
    weighings = [f"S{site},{day},{70 * site}" for day in mondays for site in range(1, 5)]
    written(tmp_path, "\n".join(["bin,date,weight_kg", *weighings]), "weighings.csv")
    shutil.copy(SAMPLES / "problem-1.json", "problem.json")
    shutil.copy(SAMPLES / "plan-1.json", "plan.json")
    shutil.copy(SAMPLES / "study-1.json", "interval.study.json")
    return tmp_path
