"""The target for overflow in the real window: its slider, its figures and planning for it."""

from support.rounds import site, town
from support.window import open_dialog, settled, until


def council(*sites):
    return town([*sites, site(1, days=["tue"])]).replace(policy="foresight", effort=0.02, days=7)


def test_the_target_takes_the_place_of_the_thresholds_under_foresight(qtbot, open_shell):
    window = open_shell(council(site(0, 0.4))).window
    left, document = window.left, window.document
    assert (left.target.isVisible(), left.sliders.isVisible()) == (True, False)
    assert "more than the target of 2%" in settled(qtbot, window).over_target
    left.target.slider.setValue(0)
    assert (document.scenario.max_overflow, left.target.reading.text()) == (0, "Best service")
    assert "max_overflow" not in document.scenario.origins
    document.apply(document.scenario.replace(policy="periodic"), "")
    assert (left.target.isVisible(), left.sliders.isVisible()) == (False, True)


def planned_for(qtbot, window, aim):
    window.commands.plan_rounds.trigger()
    form = open_dialog(window)
    assert (form.target.isVisible(), form.risk.isVisible()) == (True, False)
    form.aim.show_value(aim)
    form.seconds.setValue(1)
    form.footer.ok_button.click()
    until(qtbot, lambda: form.proposal)
    assert "Today, by the register's rounds" in form.outcome.text()
    form.footer.ok_button.click()
    scenario = window.document.scenario
    return scenario.max_overflow, scenario.schedule.max_overflow


def test_rounds_are_planned_for_a_risk_or_for_the_best_service(qtbot, open_shell):
    window = open_shell(council()).window
    assert planned_for(qtbot, window, "risk") == (0.02, None)
    assert planned_for(qtbot, window, "best") == (0, 0)
