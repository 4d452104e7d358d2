from dataclasses import replace

import pytest

from support.exports import worked_day
from wastehawk.core.log.figures import summarize
from wastehawk.gui.viewer.measures import TOTAL, total_change


@pytest.mark.parametrize(
    ("before", "after", "shown"), [(336.6, 318.4, "−19"), (47.4, 47.6, "+1"), (47.6, 48.4, "=")]
)
def test_a_change_is_the_difference_of_the_figures_as_shown(before, after, shown):
    old, new = (replace(summarize(worked_day()), cost={"total": t}) for t in (before, after))
    assert TOTAL.change(new, old) == shown


def test_a_small_change_of_the_total_keeps_its_cents():
    assert total_change(318.4, 336.6) == ("▼ −19 (−5.4%)", "good")
    assert total_change(200.4, 200) == ("▲ +0.40 (+0.2%)", "bad")
    assert total_change(38_000, 38_001.6) == ("▼ −1.60 (0.0%)", "good")
