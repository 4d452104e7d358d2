"""Make the council's example, `helsinki-rounds`, from the bundled `helsinki`.

python scripts/make_helsinki_rounds.py

The streets and the sites' positions are OpenStreetMap's. The bins, the waste, the depot, the
stations, the trucks and the shifts are assumed, and the rounds are planned for them here.
"""

from typing import NamedTuple

from wastehawk import load_scenario, plan_rounds, save_scenario
from wastehawk.core.model.sites import Containers
from wastehawk.core.model.streams import WasteStream
from wastehawk.core.model.weekdays import WEEKDAYS
from wastehawk.importing.setup.choices import EVERY, Setup
from wastehawk.importing.setup.city import city_scenario
from wastehawk.importing.setup.shifts import shift_of
from wastehawk.resources import RESOURCES

FIRST_MONDAY = "2025-03-03"
FILL_ON_MONDAY = 0.55, 0.75  # about as the rounds leave the bins, so the first week is a usual one
SHIFT = shift_of(WEEKDAYS[:5], 7 * 60, 15 * 60 + 30)


class Bins(NamedTuple):
    """A stream's containers. The sites have each of the `counts` and `fill_days` in turn."""

    id: str
    name: str
    litres: int
    kg_per_litre: float
    fill_days: tuple[float, ...]
    """How long the containers take to be ready for emptying."""
    counts: tuple[int, ...]


BINS = (
    Bins("mixed", "Mixed waste", 660, 0.1, fill_days=(3.5, 7, 7), counts=(6, 4, 8, 3, 5)),
    Bins("food", "Food waste", 240, 0.3, fill_days=(7, 3.5, 7), counts=(2, 4, 1, 3)),
    Bins("paper", "Paper", 660, 0.12, fill_days=(7,), counts=(3, 2, 4)),
)


def stream_of(bins):
    return WasteStream(
        id=bins.id,
        name=bins.name,
        bin_kg=bins.litres * bins.kg_per_litre,
        density_kg_per_l=bins.kg_per_litre,
        cost_per_kg=0,
        wait_cost_per_min=0,
        overflow_cost_per_kg=0,
    )


def sites_of(helsinki):
    """Give each site containers."""
    for number, site in enumerate(helsinki.points):
        containers, bin_kg = {}, {}
        for bins in BINS:
            count = bins.counts[number % len(bins.counts)]
            days = bins.fill_days[number % len(bins.fill_days)]
            containers[bins.id] = Containers(
                count=count, litres=count * bins.litres, every_days=days
            )
            bin_kg[bins.id] = round(count * bins.litres * bins.kg_per_litre)
        yield site.replace(containers=containers, bin_kg=bin_kg)


def council(helsinki):
    north, south = helsinki.stations
    setup = Setup(
        name="Helsinki, rounds",
        currency="EUR",
        depot=helsinki.depots[0].position,
        tips={EVERY: north.position, "paper": south.position},
        trucks={EVERY: "rear-loader"},
        shift=SHIFT,
    )
    city = city_scenario(list(sites_of(helsinki)), list(map(stream_of, BINS)), setup)
    assumed = [*city.origins, "streams", "trucks", "depots", "stations", "first_day"]
    return city.replace(
        credit=helsinki.credit,
        origins=dict.fromkeys(assumed, "assumed"),
        first_day=FIRST_MONDAY,
        waste=city.waste.replace(initial_fill=FILL_ON_MONDAY),
        roads=helsinki.roads,
        driving=helsinki.driving,
        depots=[city.depots[0].replace(name="Depot (assumed)")],
        stations=[
            station.replace(name=f"{bins.name} station (assumed)")
            for bins, station in zip(BINS, city.stations, strict=True)
        ],
    )


def main():
    planned = plan_rounds(council(load_scenario("helsinki")), weeks=1, effort=1)
    for warning in planned.warnings:
        print(warning)
    save_scenario(planned.scenario, RESOURCES / "scenarios" / "helsinki-rounds.json")


if __name__ == "__main__":
    main()
