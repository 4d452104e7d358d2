"""Today's cost and overflow, beside those of planned rounds."""

import threading
from typing import TYPE_CHECKING

from ..core.model.scenario import Scenario
from ..core.progress import Progress
from ..core.text import tr
from ..maps.travel import travel_for

if TYPE_CHECKING:
    from ..core.studies.present import PresentService


def present_service(
    scenario: Scenario, progress: Progress | None = None, cancel: threading.Event | None = None
) -> "PresentService | None":
    """Return a week of today's service, if a register or a collection log shows it."""
    from ..core.studies import present

    return present.present_service(scenario, travel_for(scenario), progress, cancel)


def present_in_words(present: "PresentService", currency: str) -> str:
    if present.source == "register":
        cost = tr("Today, by the register's rounds: {cost:,.0f} {currency} a week for {t:,.1f} t.")
    else:
        cost = tr("Today, by the log's last weeks: {cost:,.0f} {currency} a week for {t:,.1f} t.")
    sentences = [cost.format(cost=present.cost, currency=currency, t=present.kg / 1000)]
    if present.overflow_share is None:
        sentences.append(tr("The log has no weights, so its overflow is not known."))
    else:
        sentences.append(overflow_in_words(present.overflow_share))
    if present.is_incomplete:
        sentences.append(tr("Many visits seem to be missing, so this cannot stand for today."))
    return " ".join(sentences)


def overflow_in_words(share: float) -> str:
    return tr("About {share:.1%} of the waste overflows.", share=share)
