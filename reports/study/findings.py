"""What a study found, in sentences."""

from typing import NamedTuple

from ...core.studies.change import Change
from ...core.studies.compare import Row, best_row, rows
from ...core.studies.recommend import advice
from ...core.studies.result import Group, StudyResult
from ...core.text import tr
from . import peaks, sensors, tradeoff
from .labels import group_label, setting_label, with_margin

_NAMED_AT_MOST = 3
_OWN_ANSWERS = {"sensors": sensors.answers, "tradeoff": tradeoff.answers, "peaks": peaks.answers}


class Finding(NamedTuple):
    heading: str
    text: str
    row: Row
    """The setting that it favours."""


def findings(result: StudyResult) -> list[Finding]:
    if answers := _OWN_ANSWERS.get(result.study):
        return [Finding(*answer) for answer in answers(result)]
    return [
        _recommendation(result, group) if group.stage == "confirm" else _finding(result, group)
        for group in result.groups
        if group.stage != "search"
    ]


def _finding(result: StudyResult, group: Group) -> Finding:
    best = best_row(group)
    sentences = [_timing(result, group)] if result.study == "scale" else []
    sentences += [_standing(result, best), _cheaper_rivals(best), paid_share(best.change)]
    sentences += [_close_rivals(result, best), _warning(group)]
    return Finding(group_label(result, group), " ".join(filter(None, sentences)), best)


def _recommendation(result: StudyResult, group: Group) -> Finding:
    contender = rows(group)[0]
    advised = advice(group)
    if contender.verdict == "reference":
        template = tr("The search found nothing better than {setting}.")
    elif contender.verdict == "cheaper":
        template = tr("Use {setting}. Checked on new runs, it changes the cost by {change}.")
    elif contender.verdict == "same":
        template = tr("Use {setting}. Checked on new runs, it costs the same with fewer trucks.")
    elif contender.verdict == "serves_more":
        template = tr(
            "Use {setting}. Checked on new runs, it misses {unserved} stops in place of {before}, "
            "and changes the cost by {change}."
        )
    elif contender.verdict == "noise":
        template = tr(
            "The search favoured {setting}, but on new runs its change of {change} may be chance. "
            "More runs may settle it."
        )
    else:
        template = tr("The search favoured {setting}, but new runs do not bear that out.")
    keep = advised.verdict == "reference"
    heading = tr("Keep the current settings") if keep else tr("Confirmed")
    text = template.format(**_fields(result, contender))
    sentences = [text, paid_share(advised.change), _warning(group)]
    return Finding(heading, " ".join(filter(None, sentences)), advised)


def paid_share(change: Change) -> str:
    """Say how much of a change is in money that is paid, unless all of it is."""
    if not change.amount("assumed").mean:
        return ""
    return tr(
        "The money paid changes by {paid}, and the assumed penalties by {assumed}.",
        paid=with_margin(change.percent("paid"), 1, "%"),
        assumed=with_margin(change.percent("assumed"), 1, "%"),
    )


def _standing(result: StudyResult, best: Row) -> str:
    if best.verdict == "reference":
        template = tr("Nothing did better than {setting}.")
    elif best.verdict == "serves_more":
        template = tr(
            "{setting} misses the fewest stops, {unserved} against {before} for {reference}, and "
            "changes the cost by {change}."
        )
    elif best.verdict == "cheaper":
        template = tr("{setting} does best: {change} in cost against {reference}.")
    else:
        template = tr(
            "{setting} does best on average, but its change of {change} against {reference} may be "
            "chance."
        )
    return template.format(**_fields(result, best))


def _cheaper_rivals(best: Row) -> str:
    """Say so if the best setting is not the cheapest."""
    leads = (Change(best.trial.outcomes, rival.outcomes) for rival in best.group.trials)
    if any(lead.wins_only_on_stops for lead in leads):
        return tr("Some settings cost less, but miss more stops.")
    return ""


def _close_rivals(result: StudyResult, best: Row) -> str:
    """Name the settings that these seeds cannot tell from the best."""
    group = best.group
    against_best = group.model_copy(update={"reference": group.trials.index(best.trial)})
    rivals = [
        setting_label(result, row.setting)
        for row in rows(against_best)
        if row.verdict in ("noise", "same") and row.trial is not best.reference
    ]
    if len(rivals) > _NAMED_AT_MOST:
        return tr("{count} other settings may be just as good.", count=len(rivals))
    return (
        tr("These may be just as good: {settings}.", settings="; ".join(rivals)) if rivals else ""
    )


def _timing(result: StudyResult, group: Group) -> str:
    times = (
        f"{setting_label(result, trial.setting)} {trial.mean('run_seconds'):,.2f} s"
        for trial in group.trials
    )
    return tr("Time for a round: {times}.", times=", ".join(times))


def _warning(group: Group) -> str:
    if any(trial.mean("unserved") for trial in group.trials):
        return tr("Some runs missed stops, so their cost is not the whole cost.")
    return ""


def _fields(result: StudyResult, row: Row) -> dict[str, str]:
    return {
        "setting": setting_label(result, row.setting),
        "reference": setting_label(result, row.reference.setting),
        "change": with_margin(row.change_percent, 1, "%"),
        "unserved": f"{row.trial.mean('unserved'):.1f}",
        "before": f"{row.reference.mean('unserved'):.1f}",
    }
