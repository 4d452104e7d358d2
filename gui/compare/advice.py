"""The studies' verdicts, in the window's words and colours."""

from collections.abc import Mapping

from PySide6.QtWidgets import QPushButton

from ...core.studies.change import Change, Verdict
from ...core.text import tr
from ...reports.study.findings import paid_share
from ...reports.study.labels import VERDICTS, with_margin
from ..kit.widgets import TextRole
from .confirm import SEEDS, Confirmation

_ROLES: dict[Verdict, TextRole] = {
    "cheaper": "good",
    "serves_more": "good",
    "dearer": "bad",
    "defers": "bad",
    "serves_less": "bad",
}


def role_of(change: Change) -> TextRole:
    return _ROLES.get(change.verdict, "")


def verdict_word(change: Change) -> str:
    is_unconfirmed = change.verdict == "noise" and len(change.outcomes) == 1
    return tr("may be noise") if is_unconfirmed else tr(VERDICTS[change.verdict])


def verdict_line(change: Change) -> str:
    """Return the verdict with the evidence for it, in a few words."""
    if (seeds := len(change.outcomes)) == 1:
        return tr("One seed: {verdict}", verdict=verdict_word(change))
    return tr(
        "{seeds} seeds: {change}, {verdict}",
        seeds=seeds,
        change=with_margin(change.percent(), 1, "%"),
        verdict=verdict_word(change),
    )


def details(change: Change) -> str:
    """Return the changes that a total hides: in paid money, cost a tonne and waste left."""
    per_tonne = change.percent("cost_per_tonne") if change.has("cost_per_tonne") else None
    text = tr(
        "Cost a tonne changes by {per_tonne}, and the waste left in the bins by {left} kg.",
        per_tonne=with_margin(per_tonne, 1, "%"),
        left=with_margin(change.amount("left_kg")),
    )
    return f"{paid_share(change)} {text}".strip()


def best_choice(changes: Mapping[str, Change]) -> str:
    """Return the name of the one that ranks best, or of the first if it is as good."""
    return min(changes, key=lambda name: changes[name].rank)


def standing(changes: Mapping[str, Change]) -> str:
    """Say which of several named runs does best against the first, as far as the seeds show."""
    first, best = next(iter(changes)), best_choice(changes)
    change, seeds = changes[best], len(changes[best].outcomes)
    against = {
        name: Change(change.outcomes, other.outcomes).verdict
        for name, other in changes.items()
        if name != best
    }
    rivals = [name for name, verdict in against.items() if verdict in ("noise", "same")]
    if change.verdict == "serves_more":
        template = tr("{best} leaves the fewest requests unserved.")
    elif seeds == 1:
        template = tr("{best} does best on this seed, which may be noise.")
    elif best == first:
        template = tr("On {seeds} fresh seeds, nothing does better than {best}.")
    elif change.verdict == "cheaper":
        template = tr("On {seeds} fresh seeds, {best} does best: {change} against {first}.")
    else:
        template = tr(
            "On {seeds} fresh seeds, {best} does best on average: {change} against {first}."
        )
    percent = with_margin(change.percent(), 1, "%")
    text = template.format(best=best, first=first, seeds=seeds, change=percent)
    if rivals and seeds > 1:
        text += " " + tr("Within noise of it: {settings}.", settings="; ".join(rivals))
    if fuller := [name for name, verdict in against.items() if verdict == "defers"]:
        caveat = tr("These collect more, at a lower cost a tonne: {settings}.")
        text += " " + caveat.format(settings="; ".join(fuller))
    return text


def mirror(button: QPushButton, confirmation: Confirmation, text: str) -> None:
    """Let a button start, or show and cancel, a confirmation."""
    if confirmation.is_running:
        text = tr("Cancel ({percent}%)", percent=confirmation.percent_done)
    elif confirmation.seeds:
        text = tr("More seeds")
    button.setText(text)
    button.setToolTip(tr("Simulate these runs again on {seeds} other seeds", seeds=SEEDS))
    button.setVisible(confirmation.could_settle)
