"""How a study was run, so that a reader can judge it and repeat it."""

from ...core.studies.catalogue import STUDIES
from ...core.studies.result import StudyResult
from ...core.studies.setting import Parameter
from ...core.text import clock, tr
from . import peaks, sensors, tradeoff
from .labels import cost_parts, values_of


def notes(result: StudyResult) -> list[str]:
    return [
        *_cautions(result),
        *(sensors.notes(result) if result.study == "sensors" else _method(result)),
    ]


def _cautions(result: StudyResult) -> list[str]:
    """Return what a reader must know of any study's inputs."""
    basis = result.basis
    is_replay = basis.sensors is not None and basis.sensors.use == "replay"
    quick = tr(
        "This is the quick form, with fewer settings and days and less search. Use it for a first "
        "look, not for a decision."
    )
    assumed = tr("Assumed: {inputs}.", inputs="; ".join(basis.assumptions))
    replay = tr(
        "Bins with sensor logs replay the same recorded days in every run, so the margins of error "
        "do not cover other days' waste."
    )
    actions = tr("The planner's timed actions are left out: {count}.", count=basis.actions_left_out)
    candidates = [
        (quick, result.quick),
        (assumed, bool(basis.assumptions)),
        (replay, is_replay and not result.groups[0].block_days),
        (actions, basis.actions_left_out > 0),
    ]
    return [note for note, applies in candidates if applies]


def _method(result: StudyResult) -> list[str]:
    basis = result.basis
    by_day = STUDIES[result.study].kind == "days"
    days = tr(
        "Each setting is run several times. A random seed decides the waste of each run, and all "
        "settings meet the same seeds. A warm-up is simulated first and left out, so that waste "
        "left in the bins is paid for later and does not pass for a saving. Run time is the "
        "processor time for one simulated day."
    )
    one_round = tr(
        "Every run solves the same problem, the first peak round with all sites to be collected, "
        "on one thread; the seeds change only the search. Run time is processor time."
    )
    budgets = tr(
        "There are two budgets. The iterations, of about 100 candidate plans each, are those of a "
        "search in a simulated day, and repeat exactly; but they take some algorithms longer than "
        "others. Equal time makes up for that, and depends on the machine."
    )
    intervals = tr(
        "A change is the mean difference between two settings, run by run. The figure after ± is "
        "its margin of error (95%, Student's t). A change that is smaller than its margin may be "
        "chance; more runs narrow the margin. Among many settings, about one in twenty will seem "
        "to differ by chance."
    )
    unserved = tr(
        "A missed stop is one that a round leaves out, or a site that still needs a truck when a "
        "run ends and does not just await a round or a shift. A setting that misses more stops is "
        "never called cheaper. Nor is one that costs less a day only because it leaves waste "
        "behind: bins that take days to fill need a study of more days."
    )
    search = tr(
        "The search's own figures flatter its winner, which was picked for them. Only the check on "
        "new runs says what is saved."
    )
    parked = tr(
        "These own trucks cost nothing while they stand still. Give them a daily cost of owning, "
        "and the search weighs it."
    )
    has_free_trucks = any(t.kind == "own" and not t.owning_cost_per_day for t in basis.trucks)
    kinds = tr(
        "Paid money is what trucks, crews and stations cost. Assumed penalties put a price on "
        "volume, waiting and overflow, and nobody is billed for them. Verdicts go by their sum."
    )
    generated = tr(
        "The sites are made up. Each run places them anew, unless rounds are saved for them."
    )
    use = basis.sensors and basis.sensors.use
    rates = tr("Bins with sensor logs fill at the rates estimated from them.")
    candidates = [
        (days if by_day else one_round, True),
        (budgets, result.study == "algorithms"),
        (tradeoff.note(), result.study == "tradeoff"),
        (peaks.note(), result.study == "peaks"),
        (intervals, True),
        (kinds, bool(cost_parts(result, "assumed"))),
        (unserved, True),
        (search, result.study == "recommend"),
        (parked, result.study == "recommend" and has_free_trucks),
        (generated, basis.generated and by_day),
        (rates, use == "rates"),
    ]
    return [note for note, applies in candidates if applies]


def settings(result: StudyResult) -> list[tuple[str, str]]:
    """Return the scenario's own values, by name."""
    basis = result.basis
    plain: tuple[Parameter, ...] = ("policy", "fleet", "algorithm", "interval_min")
    listed = [
        (tr("Sites"), f"{basis.setting.points:,}"),
        (tr("Distances"), tr("by road") if basis.by_road else tr("estimated")),
        *(
            (d.name, d.value)
            for parameter in plain
            for d in values_of(basis, basis.setting, parameter)
        ),
        (tr("Search effort"), f"{basis.effort:g}"),
    ]
    if STUDIES[result.study].kind == "days":
        listed += [(tr("Days"), str(basis.days)), (tr("Warm-up days"), str(basis.warmup_days))]
    else:
        listed += [(tr("Seed of the waste"), str(basis.seed))]
    program = (tr("Program"), f"Wastehawk {result.version} ({result.program})")
    return [*listed, *_streams(result), *_trucks(result), *_waste(result), program]


def _streams(result: StudyResult) -> list[tuple[str, str]]:
    template = tr(
        "threshold {threshold:.0%}, bins of {bin_kg:g} kg; {cost_per_kg:g} {money} a kg collected, "
        "{wait_cost_per_min:g} a minute of waiting, {overflow_cost_per_kg:g} a kg overflowed"
    )
    basis = result.basis
    return [(tr(s.label), template.format(money=basis.currency, **dict(s))) for s in basis.streams]


def _trucks(result: StudyResult) -> list[tuple[str, str]]:
    basis = result.basis
    lines = []
    for kind in basis.trucks:
        by_tour = kind.fixed_cost_per == "tour"
        prices = [
            (tr("{cost:g} a tour") if by_tour else tr("{cost:g} a day of use"), kind.fixed_cost),
            (tr("{cost:g} a day to own"), kind.owning_cost_per_day),
            (tr("{cost:g} a km"), kind.cost_per_km),
            (tr("{cost:g} an hour"), kind.cost_per_hour),
        ]
        text = tr(
            "{count} trucks of {capacity} kg; in {money}, {prices}",
            count=basis.setting.trucks[kind.id],
            capacity=" + ".join(f"{kg:,.0f}" for kg in kind.capacity_kg.values()),
            money=basis.currency,
            prices=", ".join(text.format(cost=cost) for text, cost in prices if cost) or "0",
        )
        lines.append((tr(kind.label), text))
    return lines


def _waste(result: StudyResult) -> list[tuple[str, str]]:
    waste = result.basis.waste
    if waste.by_size:  # the profile then shapes the hours, and gives no amounts
        return []
    low, high = waste.off_peak_kg_per_hour
    peaks = [
        (
            tr("Peak {start}–{end}", start=clock(peak.start_min), end=clock(peak.end_min)),
            tr("{mean:g} kg a site, standard deviation {sd:g}", mean=peak.mean_kg, sd=peak.sd_kg),
        )
        for peak in waste.peaks
    ]
    return [*peaks, (tr("Off peak"), tr("{low:g} to {high:g} kg an hour", low=low, high=high))]
