"""Making a collection log comparable with other operations, as what is driven today."""

from datetime import timedelta

from ..model.scenario import MAX_POINT_DAYS, Scenario
from ..model.sensors import day_of
from ..model.sites import lists_rounds
from ..text import tr
from .sensors import is_replayed

_FEWEST_WEEKS = 2


def with_log_as_today(scenario: Scenario, weeks: int) -> tuple[Scenario, list[str]]:
    """Return a scenario that replays its collection log if it can, and what a reader must know."""
    logs = [log for point in scenario.points for log in point.emptyings or ()]
    remarks: list[str] = []
    if not (scenario.sensors and logs):
        return scenario, remarks
    if not (is_replayed(scenario) or lists_rounds(scenario.points)):
        start = day_of(min(log.at_min[0] for log in logs))
        end = day_of(max(log.at_min[-1] for log in logs)) + timedelta(1)
        end -= timedelta(end.weekday())
        # Half of the log stays to learn from.
        weeks = min(weeks, (end - start).days // 14, MAX_POINT_DAYS // scenario.point_count // 7)
        if weeks >= _FEWEST_WEEKS:
            sensors = {"use": "replay", "first_day": end - timedelta(weeks=weeks)}
            scenario = scenario.replace(
                sensors=sensors, first_day=None, days=7 * weeks, warmup_days=0
            )
            remark = tr(
                "The log's last {weeks} weeks are replayed. Rounds that were planned beforehand "
                "may have been fitted to those weeks too.",
                weeks=weeks,
            )
            remarks.append(remark)
    logged = {log.stream for log in logs}
    unlogged = [stream for stream in scenario.streams if logged.isdisjoint({None, stream.id})]
    if is_replayed(scenario) and unlogged:  # today's crews would seem never to collect them
        none = {stream.id: 0 for stream in unlogged}
        scenario = scenario.replace(
            points=[point.replace(bin_kg=point.bin_kg | none) for point in scenario.points]
        )
        names = ", ".join(tr(stream.label) for stream in unlogged)
        remarks.append(tr("Left out, as the log does not cover them: {streams}.", streams=names))
    return scenario, remarks
