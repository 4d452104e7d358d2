"""What each page of the settings asks for, and in which unit."""

from dataclasses import replace
from typing import get_args

from ....core.model.choices import AlgorithmName, choice_label
from ....core.text import tr, translatable
from ...kit.steps import Scale, Steps, StepsEdit, from_hours, to_hours
from .draft import Values, label_of
from .form import SettingsForm, Unit
from .units import CLOCK, COUNT, DAYS, KG, MINUTES, MONEY, PER_HOUR, PER_KG, PERCENT

_PER_TONNE = Unit(translatable("{currency} a tonne"), step=5, scale=1000)
_KM_A_DEGREE = 111
_USUAL_OVERFLOW = 0.02
_OTHER_TRUCKS = Scale(0, 10, grain=0.5, slot_min=60, form="g")


def general(form: SettingsForm, values: Values) -> None:
    rows = form.about(values)
    rows.name()
    rows.text("credit", tr("Source of the data"))
    rows.text("currency", tr("Currency"), longest=12)
    form.add_note(tr("The currency is a label: changing it converts no cost."))
    form.add_heading(tr("Simulation"))
    rows.number("days", tr("Days to simulate"), replace(DAYS, low=1))
    rows.number("warmup_days", tr("Warm-up days first, not counted"), DAYS)
    rows.number("seed", tr("Seed of the random waste"), Unit(high=2**32 - 1, whole=True))
    if generator := values["generator"]:
        form.add_heading(tr("Made-up sites"))
        rows = form.about(generator)
        rows.number("count", tr("Number of sites"), COUNT)
        if not form.draft.has_rounds:  # it would move the sites from under them
            spread = Unit(translatable("km"), low=0.01, high=110, step=0.1, scale=_KM_A_DEGREE)
            rows.number("spread_deg", tr("Scatter around each centre"), spread)


def stream(form: SettingsForm, values: Values, record: Values) -> None:
    rows = form.about(record)
    rows.name()
    rows.number("bin_kg", tr("Bin capacity"), replace(KG, low=0.1))
    rows.number("threshold", tr("A bin calls for a truck at"), replace(PERCENT, low=1))
    if values["waste"]["by_size"]:
        every = Unit(translatable("days"), low=0.1, high=366)
        rows.number("every_days", tr("Now emptied every"), every)
        form.add_result(lambda: tr("For bins that your list gives no days for."))
        tonnes = Unit(translatable("t a week"))
        rows.optional(
            "tonnes_per_week", tr("Waste in the whole city"), tonnes, tr("From bin sizes")
        )
    else:
        rest = tr("Whatever the other streams leave")
        rows.span("share", tr("Share of a site's waste"), PERCENT, none=rest)
    if values["waste"]["by_size"] or any(truck["shifts"] for truck in values["trucks"]):
        gap = replace(DAYS, high=366)
        rows.optional("longest_gap_days", tr("Rounds must come at least every"), gap, tr("Any"))
    stations = [label_of(s) for s in values["stations"] if record["id"] in s["accepts"]]
    form.add_note(tr("Trucks unload it at {stations}.", stations=", ".join(stations) or "–"))


def station(form: SettingsForm, values: Values, record: Values) -> None:
    depot(form, values, record)
    rows = form.about(record)
    rows.number("unload_min", tr("Unloading takes"), MINUTES)
    rows.number("fee_per_kg", tr("Gate fee"), _PER_TONNE)
    rows.weekdays("days", tr("Open on"))
    rows.span("window_min", tr("Opening hours"), CLOCK, none=tr("Any time"), usual=(420, 960))
    rows.ticks("accepts", tr("Accepts"), {s["id"]: label_of(s) for s in values["streams"]})
    _queue(form, record)


def _queue(form: SettingsForm, record: Values) -> None:
    rows = form.about(record)
    had_bays = record["bays"] is not None

    def follow_bays() -> None:
        if had_bays != (record["bays"] is not None):
            record["others_per_hour"] = None
            form.reshaped.emit()

    def store(steps: Steps) -> None:
        rows.store("others_per_hour", hours if any(hours := to_hours(steps)) else None)

    form.add_heading(tr("Queue"))
    rows.optional(
        "daily_limit_t", tr("Daily limit"), Unit(translatable("t a day"), step=10), tr("Any")
    )
    rows.optional("bays", tr("Bays for unloading"), Unit(high=100, whole=True), tr("No queue"))
    form.edited.connect(follow_bays)
    if had_bays:
        others = StepsEdit(from_hours(record["others_per_hour"] or [0]), _OTHER_TRUCKS)
        others.edited.connect(store)
        form.add_row(tr("Other operators' trucks an hour"), [others])


def depot(form: SettingsForm, values: Values, record: Values) -> None:
    rows = form.about(record)
    rows.name()
    rows.number("lon", tr("Longitude"), Unit("° WGS-84", -180, 180, 0.001))
    rows.number("lat", tr("Latitude"), Unit("° WGS-84", -90, 90, 0.001))


def truck_type(form: SettingsForm, values: Values, record: Values) -> None:
    rows = form.about(record)
    count = form.draft.count_trucks
    rows.name()
    rows.choice("kind", tr("Fleet"), {"own": tr("Own"), "outsourced": tr("Outsourced")})
    usual = (
        tr("The first depot") if record["kind"] == "own" else tr("A different place for each truck")
    )
    depots = {None: usual} | {site["id"]: label_of(site) for site in values["depots"]}
    rows.choice("depot", tr("Start and end"), depots)
    grows_with_city = values["generator"] or record["points_per_truck"]
    title = tr("Trucks in a small city") if grows_with_city else tr("Number of trucks")
    rows.number("count", title, COUNT)
    if grows_with_city:
        points = replace(COUNT, name=translatable("sites"))
        rows.optional("points_per_truck", tr("In a larger city, one truck for every"), points, "–")
        form.add_result(lambda: tr("For this city that makes {count:,}.", count=count(record)))
    rows.number(
        "longest_tour_min", tr("Longest time on the road at once"), replace(MINUTES, low=1, step=30)
    )
    km = Unit(translatable("km"), step=10)
    rows.optional("longest_km", tr("Range on one charge, if electric"), km, tr("Any"))
    rows.number("co2_kg_per_km", tr("CO₂ emitted"), Unit(translatable("kg a km"), step=0.1))
    loaded = Unit(translatable("kg a km"), step=0.01)
    rows.number("co2_kg_per_tonne_km", tr("More CO₂ for each tonne aboard"), loaded)
    rows.words(
        "skills", tr("Equipment and skills"), tr("What some sites need, such as crane, narrow")
    )
    form.add_heading(tr("Compartments"))
    for each in values["streams"]:
        form.about(record["capacity_kg"]).number(each["id"], label_of(each), replace(KG, step=100))
    if values["waste"]["by_size"]:
        whole = replace(COUNT, high=100)
        rows.optional("most_containers", tr("Containers carried whole, as skips"), whole, "–")
    if form.draft.has_roads:
        _truck_size(form, record)


def _truck_size(form: SettingsForm, record: Values) -> None:
    form.add_heading(tr("Size, for the streets that it may use"))
    rows = form.about(record["size"])
    metres = Unit(translatable("m"), low=0.5, high=30, step=0.1)
    rows.number("height_m", tr("Height"), replace(metres, high=6))
    rows.number("width_m", tr("Width"), replace(metres, high=4))
    rows.number("length_m", tr("Length"), metres)
    rows.number("weight_t", tr("Weight when full"), Unit(translatable("t"), low=0.1, high=100))
    form.about(record).tick("kerb_side", tr("It lifts only on its kerb side"))


def costs(form: SettingsForm, values: Values) -> None:
    for record in values["trucks"]:
        form.add_heading(tr("Trucks: {name}", name=label_of(record)))
        rows = form.about(record)
        rows.number("fixed_cost", tr("Sending a truck out"), replace(MONEY, step=10))
        due = {"day": tr("Once a day"), "tour": tr("Each time it leaves")}
        rows.choice("fixed_cost_per", tr("That is paid"), due)
        per_day = Unit(translatable("{currency} a day"), step=10)
        rows.number("owning_cost_per_day", tr("Owning a truck, used or not"), per_day)
        rows.number("cost_per_km", tr("Driving"), Unit(translatable("{currency} a km"), step=0.5))
        rows.number("cost_per_hour", tr("Crew's wage"), PER_HOUR)
    for record in values["streams"]:
        form.add_heading(tr("Assumed penalties: {name}", name=label_of(record)))
        rows = form.about(record)
        rows.number("cost_per_kg", tr("Waste collected"), PER_KG)
        rows.number("wait_cost_per_min", tr("Waiting"), replace(PER_HOUR, scale=60))
        rows.number("overflow_cost_per_kg", tr("Overflow"), replace(PER_KG, step=0.05))


def peak(form: SettingsForm, values: Values, record: Values) -> None:
    rows = form.about(record)
    rows.number("start_min", tr("From"), CLOCK)
    rows.number("end_min", tr("Until"), CLOCK)
    rows.number("mean_kg", tr("Average waste at a site"), KG)
    if values["waste"]["by_size"]:
        form.add_note(
            tr("The bins' size sets the amount of waste. A peak only sets when it arrives.")
        )
    else:
        rows.number("sd_kg", tr("Usual variation (standard deviation)"), KG)
    form.add_note(tr("When the peak ends, trucks are sent to all the sites that have called."))
    since = {"call": tr("From the call"), "round": tr("From the peak's end")}
    form.about(values).choice("peak_calls_wait_from", tr("In a peak, waiting is charged"), since)


def waste(form: SettingsForm, values: Values) -> None:
    rows = form.about(values["waste"])
    rows.number("start_min", tr("Waste arrives from"), CLOCK)
    rows.number("end_min", tr("Waste arrives until"), CLOCK)
    if by_size := values["waste"]["by_size"]:
        sized = form.about(by_size)
        sized.number(
            "fill_at_emptying",
            tr("How full bins now are when emptied"),
            replace(PERCENT, low=1, high=150),
        )
        sized.number(
            "daily_variation", tr("Variation from day to day"), replace(PERCENT, high=1000)
        )
    if not by_size or values["waste"]["peaks"]:
        rows.span("off_peak_kg_per_hour", tr("Outside the peaks"), Unit(translatable("kg an hour")))
    rows.span("initial_fill", tr("How full bins are at the start"), PERCENT)
    factor = replace(PERCENT, high=10_000)
    rows.number("real_factor", tr("Actual waste, as a share of the forecast"), factor)
    form.add_note(
        tr("Plans rely on the forecast above. Try 120% to see how they cope with more waste.")
    )


def travel(form: SettingsForm, values: Values) -> None:
    rows = form.about(values)
    rows.number("service_min", tr("Time at a site"), MINUTES)
    rows.number("lift_min", tr("More for each container"), replace(MINUTES, step=0.5))
    form.add_heading(tr("Without roads"))
    rows = form.about(values["travel"])
    detour = Unit(translatable("× the straight line"), low=0.01, high=100, step=0.05)
    rows.number("detour", tr("Distance"), detour)
    rows.number("speed_kmh", tr("Speed"), Unit(translatable("km/h"), 0.01, 1e6, 5))
    form.add_note(tr("With roads, distances follow the streets and speeds the class of road."))


def _overflow(form: SettingsForm, values: Values) -> None:
    share = Unit(translatable("% of the waste"), high=99, step=0.5, scale=100)
    form.about(values).number_or_none(
        "max_overflow", tr("Overflow allowed"), share, tr("No limit"), _USUAL_OVERFLOW
    )
    form.add_note(
        tr(
            "Fixed rounds and the Foresight policy pay as little as they can within this limit. "
            "Without one, they go by the penalties on the Costs page."
        )
    )


def planning(form: SettingsForm, values: Values) -> None:
    rows = form.about(values)
    if values["waste"]["by_size"] or values["max_overflow"] is not None:
        _overflow(form, values)
    rows.choice(
        "algorithm", tr("Algorithm"), {name: choice_label(name) for name in get_args(AlgorithmName)}
    )
    effort = Unit(translatable("× the usual"), low=0.001, high=1000, step=0.5)
    rows.number("effort", tr("Search effort"), effort)
    rows.number("interval_min", tr("Plan routes again every"), replace(MINUTES, low=1, step=5))
    rows.number("load_lookahead_min", tr("Keep room in trucks for the waste of the next"), MINUTES)
    rows.number("change_cost", tr("Move a stop to another crew only if it saves"), MONEY)
    rows.number("co2_cost_per_kg", tr("Price of CO₂"), _PER_TONNE)
    rows.number("balance_cost", tr("Priority of equal hours for crews"), Unit(step=5))
    form.add_result(lambda: tr("0 looks at cost alone. From 5 to 50 evens out your crews' days."))
    if any(station["bays"] for station in values["stations"]):
        rows.tick("plans_for_queues", tr("Allow for the queues at stations"))
