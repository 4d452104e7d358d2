"""What each page of the settings asks for, in which unit, and where its default is from."""

from collections.abc import Callable
from dataclasses import replace
from functools import cache
from typing import Any, get_args

from ....core.model.choices import AlgorithmName
from ....core.model.scenario import MAX_DAYS, MAX_POINTS, load_scenario
from ....core.text import MINUTES_A_DAY, tr, translatable
from .draft import Draft, Values, label_of
from .form import ASSUMED, OURS, PAPER, PAPER_FIGURE, PAPER_RATIO, Form, Unit

COUNT = Unit(high=MAX_POINTS, whole=True)
DAYS = Unit(translatable("days"), high=MAX_DAYS, whole=True)
KG = Unit(translatable("kg"), step=10)
MINUTES = Unit(translatable("min"), high=MINUTES_A_DAY)
PERCENT = Unit("%", high=100, step=5, scale=100)
CLOCK = Unit(clock=True)
MONEY = Unit("{currency}")
PER_KG = Unit(translatable("{currency} a kg"), step=0.001)


def general(form: Form, values: Values) -> None:
    rows = form.about(values, _defaults())
    rows.name()
    rows.text("credit", tr("Credit for the data"))
    rows.text("currency", tr("Currency"), longest=12)
    form.add_note(tr("The currency is a label: changing it converts no cost."))
    form.add_heading(tr("Simulation"))
    rows.number("days", tr("Days that count"), replace(DAYS, low=1))
    rows.number("warmup_days", tr("Warm-up before them"), DAYS)
    rows.number("seed", tr("Random seed"), Unit(high=2**32 - 1, whole=True))
    if generator := values["generator"]:
        form.add_heading(tr("Generated points"))
        rows = form.about(generator, _defaults()["generator"])
        rows.number("count", tr("Number"), COUNT, PAPER)
        spread = Unit("°", low=1e-5, high=1, step=0.001)
        rows.number("spread_deg", tr("Spread around a centre"), spread, ASSUMED)


def stream(form: Form, values: Values, record: Values) -> None:
    rows = form.about(record, _default("streams", record))
    rows.name()
    rows.number("bin_kg", tr("Bin capacity"), replace(KG, low=0.1), ASSUMED)
    rows.number("threshold", tr("A bin calls at"), replace(PERCENT, low=1), PAPER)
    rest = tr("Whatever the other streams leave")
    rows.span("share", tr("Share of a point's waste"), PERCENT, ASSUMED, none=rest)
    stations = [label_of(s) for s in values["stations"] if record["id"] in s["accepts"]]
    form.add_note(tr("Unloaded at: {stations}.", stations=", ".join(stations) or "–"))


def station(form: Form, values: Values, record: Values) -> None:
    depot(form, values, record, "stations")
    rows = form.about(record, _defaults()["stations"][0])
    rows.number("unload_min", tr("Unloading takes"), MINUTES, ASSUMED)
    rows.ticks("accepts", tr("Accepts"), {s["id"]: label_of(s) for s in values["streams"]})


def depot(form: Form, values: Values, record: Values, listed_in: str = "depots") -> None:
    # Only the paper's own sites have a default: another city's depot may share their id.
    default = _default(listed_in, record)
    is_papers = (default.get("lon"), default.get("lat")) == (record["lon"], record["lat"])
    origin = translatable("Paper, read as GCJ-02 (assumed)") if is_papers else ""
    rows = form.about(record, default)
    rows.name()
    rows.number("lon", tr("Longitude"), Unit("° WGS-84", -180, 180, 0.001), origin)
    rows.number("lat", tr("Latitude"), Unit("° WGS-84", -90, 90, 0.001), origin)


def truck_type(count: Callable[[Values], int], form: Form, values: Values, record: Values) -> None:
    default = _default("trucks", record)
    rows = form.about(record, default)
    rows.name()
    rows.choice("kind", tr("Fleet"), {"own": tr("Own"), "outsourced": tr("Outsourced")})
    usual = tr("The first depot") if record["kind"] == "own" else tr("Each truck's own ends")
    depots = {None: usual} | {site["id"]: label_of(site) for site in values["depots"]}
    rows.choice("depot", tr("Start and end"), depots)
    rows.number("count", tr("Trucks, at least"), COUNT, ASSUMED)
    points = replace(COUNT, name=translatable("points"))
    rows.optional_count("points_per_truck", tr("And one for every"), points, "–", ASSUMED)
    form.add_result(lambda: tr("Trucks of this type in all: {count:,}", count=count(record)))
    rows.number("longest_tour_min", tr("Longest tour"), replace(MINUTES, low=1, step=30), ASSUMED)
    co2 = Unit(translatable("kg a km"), step=0.1)
    rows.number("co2_kg_per_km", tr("CO₂ emitted"), co2, ASSUMED)
    form.add_heading(tr("Compartments"))
    rows = form.about(record["capacity_kg"], default.get("capacity_kg"))
    for each in values["streams"]:
        rows.number(each["id"], label_of(each), replace(KG, step=100), PAPER_RATIO)


def costs(form: Form, values: Values) -> None:
    for record in values["trucks"]:
        default = _default("trucks", record)
        form.add_heading(tr("Trucks: {name}", name=label_of(record)))
        rows = form.about(record, default)
        origin = ASSUMED if default.get("fixed_cost") else PAPER
        rows.number("fixed_cost", tr("Each tour"), replace(MONEY, step=10), origin)
        per_km = Unit(translatable("{currency} a km"), step=0.5)
        rows.number("cost_per_km", tr("Driving"), per_km, ASSUMED)
    for record in values["streams"]:
        form.add_heading(label_of(record))
        rows = form.about(record, _default("streams", record))
        rows.number("cost_per_kg", tr("Volume collected"), PER_KG, ASSUMED)
        per_min = Unit(translatable("{currency} a minute"), step=0.01)
        rows.number("wait_cost_per_min", tr("Waiting"), per_min, ASSUMED)
        rows.number("overflow_cost_per_kg", tr("Overflow"), replace(PER_KG, step=0.05), OURS)


def peak(form: Form, values: Values, record: Values) -> None:
    index = next(i for i, each in enumerate(values["waste"]["peaks"]) if each is record)
    defaults = _defaults()["waste"]["peaks"]
    paired = len(values["waste"]["peaks"]) == len(defaults)
    rows = form.about(record, defaults[index] if paired else None)
    rows.number("start_min", tr("From"), CLOCK, PAPER)
    rows.number("end_min", tr("Until"), CLOCK, PAPER)
    rows.number("mean_kg", tr("Mean waste at a point"), KG, PAPER_FIGURE)
    rows.number("sd_kg", tr("Standard deviation"), KG, PAPER_FIGURE)
    form.add_note(tr("A round over all open requests is planned when the peak ends."))


def waste(form: Form, values: Values) -> None:
    rows = form.about(values["waste"], _defaults()["waste"])
    rows.number("start_min", tr("Waste arrives from"), CLOCK, PAPER)
    rows.number("end_min", tr("Waste arrives until"), CLOCK, PAPER)
    hourly = Unit(translatable("kg an hour"))
    rows.span("off_peak_kg_per_hour", tr("Outside the peaks"), hourly, ASSUMED)
    rows.span("initial_fill", tr("Fill at the first start"), PERCENT, ASSUMED)
    factor = replace(PERCENT, high=10_000)
    rows.number("real_factor", tr("Real waste against this profile"), factor, OURS)
    form.add_note(tr("Policies are told the profile, but not how far the real waste is from it."))


def travel(form: Form, values: Values) -> None:
    rows = form.about(values, _defaults())
    rows.number("service_min", tr("Service at a point"), MINUTES, ASSUMED)
    form.add_heading(tr("Without roads"))
    rows = form.about(values["travel"], _defaults()["travel"])
    detour = Unit(translatable("× the straight line"), low=0.01, high=100, step=0.05)
    rows.number("detour", tr("Distance"), detour, ASSUMED)
    rows.number("speed_kmh", tr("Speed"), Unit(translatable("km/h"), 0.01, 1e6, 5), ASSUMED)
    form.add_note(tr("With roads, distances follow the streets and speeds the class of road."))


def planning(form: Form, values: Values) -> None:
    rows = form.about(values, _defaults())
    rows.choice("algorithm", tr("Algorithm"), {name: name for name in get_args(AlgorithmName)})
    effort = Unit(translatable("× the usual"), low=0.001, high=1000, step=0.5)
    rows.number("effort", tr("Search effort"), effort, OURS)
    interval = translatable("Default {value}: the paper recommends 60–120")
    rows.number("interval_min", tr("Re-optimize every"), replace(MINUTES, low=1, step=5), interval)
    rows.number("load_lookahead_min", tr("Leave room for the waste of the next"), MINUTES, OURS)
    rows.number("change_cost", tr("Taking a stop from a driver must save"), MONEY, OURS)


@cache
def _defaults() -> Values:
    return Draft(load_scenario("xiangzhou")).values


def _default(listed_in: str, record: Values) -> dict[str, Any]:
    return next((each for each in _defaults()[listed_in] if each["id"] == record["id"]), {})
