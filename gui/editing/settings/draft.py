"""A scenario's settings as plain values, which may be invalid while somebody is typing."""

from collections.abc import Callable
from copy import deepcopy
from datetime import date
from typing import Any

from ....api.edits import SiteKind, free_id, new_site, place_ids, revised
from ....core.errors import InputError
from ....core.model.operation import require_trucks_for_all
from ....core.model.profile import Peak
from ....core.model.scenario import Origin, Scenario, require_simulable
from ....core.model.schema import Record, validate
from ....core.model.sites import Site, Station, lists_rounds
from ....core.model.streams import WasteStream
from ....core.model.trucks import TruckType
from ....core.text import tr
from ...viewer.acting import size_fault
from ...viewer.origins import kept_origins, parts_of

Values = dict[str, Any]

_RECORDS: dict[str, type[Record]] = {
    "streams": WasteStream,
    "trucks": TruckType,
    "depots": Site,
    "stations": Station,
}
_SCALARS = {"name", "credit", "currency", "interval_min", "algorithm", "effort", "seed", "days"}
_SCALARS |= {"warmup_days", "load_lookahead_min", "change_cost", "service_min", "lift_min"}
_SCALARS |= {"first_day", "days_off", "trucks_off", "catch_up", "peak_calls_wait_from", "traffic"}
_SCALARS |= {"plans_for_queues", "balance_cost", "co2_cost_per_kg", "max_overflow"}
_NEW_PEAK_MIN = 60


class SettingsDraft:
    def __init__(self, scenario: Scenario) -> None:
        self._scenario = scenario
        shown = {*_SCALARS, *_RECORDS, "waste", "travel", "generator"}
        self.values: Values = scenario.model_dump(mode="json", include=shown)
        self._first_values = deepcopy(self.values)
        self._presets: dict[str, tuple[Values, str, object]] = {}
        self.shown: Values = {}
        """Which part a page shows, for as long as the dialog is open."""
        self.site_kinds = sorted({point.kind for point in scenario.points if point.kind})
        self.has_rounds = scenario.schedule is not None
        self.lists_rounds = lists_rounds(scenario.points)
        self.has_roads = scenario.roads is not None
        self.log_day = scenario.sensors.first_day if scenario.sensors else None

    def origins(self) -> Callable[[str], Origin | None]:
        """Return what tells the origin of a setting as it now stands, by its path."""
        return self._scenario.model_copy(update={"origins": self._origins()}).origin_of

    def was_marked(self, path: str) -> bool:
        """Tell whether the scenario marks this very setting, and not only its group."""
        return path in self._scenario.origins

    def assume(self, record: Values, name: str, preset: object) -> None:
        """Give a setting a preset, which is marked as assumed until it is changed."""
        record[name] = deepcopy(preset)
        self._presets[self.path_of(record) + name] = record, name, preset

    def _origins(self) -> dict[str, Origin]:
        kept = kept_origins(self._scenario.origins, self._first_values, self.values)
        unchanged = (
            path
            for path, (record, name, preset) in self._presets.items()
            if record.get(name) == preset
        )
        return kept | dict.fromkeys(unchanged, "assumed")

    def path_of(self, record: Values) -> str:
        """Return how the paths of a record's fields begin, as `trucks.own.`."""
        waiting: list[tuple[str, object]] = [("", self.values)]
        for path, value in waiting:
            if value is record:
                return path
            waiting += [(f"{path}{name}.", part) for name, part in parts_of(value).items()]
        raise LookupError(record)

    def check(self) -> None:
        """Raise `InputError` if the values disagree. Leaving the points out keeps it quick."""
        self._build_on(self._scenario.model_copy(update={"points": ()}))

    def build(self) -> Scenario:
        """Return the scenario that the values describe, or raise `InputError`."""
        scenario = self._build_on(self._scenario)
        require_trucks_for_all(scenario)
        if size_fault(self._scenario) is None:  # a city that was too large may stay so
            require_simulable(scenario)
        return scenario

    def _build_on(self, scenario: Scenario) -> Scenario:
        self._require_choices()
        records = {
            name: [validate(record, item, source=label_of(item)) for item in self.values[name]]
            for name, record in _RECORDS.items()
        }
        return revised(scenario, **self.values | records, origins=self._origins())

    def _require_choices(self) -> None:
        """Refuse in plain words what the schema would refuse in a file's terms."""
        for station in self.values["stations"]:
            if not station["accepts"]:
                fault = tr("“{station}” accepts no stream. Tick one, or remove the station.")
                raise InputError(fault.format(station=label_of(station)))
            if station["days"] == []:
                fault = tr("“{station}” is open on no day. Choose one.")
                raise InputError(fault.format(station=label_of(station)))
        for truck in self.values["trucks"]:
            if not all(shift["days"] for shift in truck["shifts"]):
                fault = tr("A shift of “{truck}” has no day. Choose one, or remove the shift.")
                raise InputError(fault.format(truck=label_of(truck)))
        trucks = {
            f"{kind['id']}-{number + 1}"
            for kind in self.values["trucks"]
            for number in range(self.count_trucks(kind) if self.values["trucks_off"] else 0)
        }
        for off in self.values["trucks_off"]:
            if off["last_day"] < off["first_day"]:
                raise InputError(tr("A truck's last day off is before its first. Correct one."))
            if off["truck"] not in trucks:
                fault = tr("{truck} is gone. Remove its days off in the working week.")
                raise InputError(fault.format(truck=off["truck"]))
        special = [each["day"] for each in self.values["waste"]["special_days"]]
        dates = [day for day in special if isinstance(day, str)]
        for text in (*self.values["days_off"], *dates):
            try:
                date.fromisoformat(text if len(text) == len("2025-12-25") else "")
            except ValueError:
                fault = tr("“{text}” is not a date. Write it as 2025-12-25.", text=text)
                raise InputError(fault) from None
        if dates and not (self.values["first_day"] or self.log_day):
            raise InputError(
                tr("A special day's date needs a first day. Give one in the working week.")
            )

    def count_trucks(self, truck_type: Values) -> int:
        generator = self.values["generator"]
        points = len(self._scenario.points) + (generator["count"] if generator else 0)
        return TruckType.model_construct(**truck_type).count_for(points)  # its shifts may be amiss

    def add_stream(self) -> None:
        """Add a stream like the last, with a compartment in each truck and a station to go to."""
        streams = self.values["streams"]
        stream_id, number = self._free_id("streams", "stream")
        name = tr("New stream {number}", number=number)
        streams.append(
            streams[-1] | {"id": stream_id, "name": name, "share": None, "tonnes_per_week": None}
        )
        for truck in self.values["trucks"]:
            sizes = [kg for kg in truck["capacity_kg"].values() if kg]
            truck["capacity_kg"][stream_id] = min(sizes, default=0)
        self.values["stations"][-1]["accepts"].append(stream_id)

    def remove_stream(self, index: int) -> None:
        """Remove a stream, its compartments, and the stations that accepted nothing else."""
        stream_id = self.values["streams"].pop(index)["id"]
        for truck in self.values["trucks"]:
            truck["capacity_kg"].pop(stream_id, None)
        stations = self.values["stations"]
        stations[:] = [s for s in stations if s["accepts"] != [stream_id]] or stations[:1]
        for station in stations:
            station["accepts"] = [s for s in station["accepts"] if s != stream_id]

    def add_truck_type(self) -> None:
        """Add one truck, with the costs and the shifts of the first type."""
        truck_id, number = self._free_id("trucks", "truck")
        trucks = self.values["trucks"]
        truck = deepcopy(next((t for t in trucks if t["kind"] == "own"), trucks[0])) | {
            "id": truck_id,
            "name": tr("New type {number}", number=number),
            "count": 1,
            "points_per_truck": None,
            "ends": [],
        }
        trucks.append(truck)

    def add_site(self, kind: SiteKind) -> None:
        """Add a depot or a station beside the last one."""
        sites = self.values[f"{kind}s"]
        taken = place_ids(self._scenario) | {site["id"] for site in sites}
        streams = [stream["id"] for stream in self.values["streams"]]
        position = sites[-1]["lon"] + 0.002, sites[-1]["lat"]
        sites.append(new_site(kind, position, taken, streams).model_dump(mode="json"))

    def remove_depot(self, index: int) -> None:
        depot_id = self.values["depots"].pop(index)["id"]
        for truck in self.values["trucks"]:
            if truck["depot"] == depot_id:
                truck["depot"] = None

    def add_peak(self) -> None:
        """Add a peak in the middle of the longest quiet spell."""
        waste = self.values["waste"]
        edges = [minute for p in waste["peaks"] for minute in (p["start_min"], p["end_min"])]
        edges = [waste["start_min"], *edges, waste["end_min"]]
        spells = list(zip(edges[::2], edges[1::2], strict=True))
        start, end = max(spells, key=lambda spell: spell[1] - spell[0])
        first = max(start, (start + end - _NEW_PEAK_MIN) // 2)
        last = max(first, min(end, first + _NEW_PEAK_MIN))
        peak = Peak(start_min=first, end_min=last, mean_kg=50, sd_kg=20)
        waste["peaks"].insert(spells.index((start, end)), peak.model_dump(mode="json"))

    def add_special_day(self) -> None:
        first_day = self.values["first_day"]
        special: Values = {"name": "", "day": first_day or 1, "factor": 1.5, "kinds": []}
        self.values["waste"]["special_days"].append(special)

    def _free_id(self, name: str, prefix: str) -> tuple[str, int]:
        # Never a removed record's id, or the new one would inherit what referred to the old.
        taken = {item["id"] for item in self.values[name]} | {
            record.id for record in getattr(self._scenario, name)
        }
        return free_id(prefix, taken)


def label_of(record: Values) -> str:
    return tr(record["name"]) if record["name"] else record["id"]
