"""The Convergence tab shows a flock where one flew, and claims none elsewhere."""

from support.window import settled
from wastehawk.core.model.scenario import load_scenario


def test_the_flock_and_its_energy_are_shown_only_for_a_search_that_had_one(qtbot, open_shell):
    window = open_shell(load_scenario("xiangzhou")).window
    searches, tab = settled(qtbot, window).log.searches, window.bottom.convergence
    window.bottom.tabs.setCurrentWidget(tab)

    peak_round = searches[0]
    hawks, moves, states = peak_round.flight
    window.viewer.clock.seek(peak_round.at_min)
    assert f"{hawks} hawks made {moves} moves" in tab.note.text()
    assert [line.y[-1] for line in tab.chart.lines[1:]] == list(states[-1].costs)
    assert tab.energy_chart.isVisible()
    assert len(tab.energy_chart.lines[0].y) == moves

    window.viewer.clock.seek(next(each.at_min for each in searches if not each.flight.moves))
    assert "without a flock" in tab.note.text()
    assert len(tab.chart.lines) == 1
    assert not tab.energy_chart.isVisible()
