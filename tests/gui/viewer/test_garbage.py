"""Full garbage collections wait while a large city is solved or played."""

import gc

from support.window import settled
from wastehawk.core.model.scenario import load_scenario
from wastehawk.gui.viewer import garbage


def test_full_collections_wait_for_a_still_map_or_the_next_run(qtbot, open_shell, monkeypatch):
    usual = gc.get_threshold()[2]
    monkeypatch.setattr(garbage, "FEWEST_POINTS", 10)
    window = open_shell(load_scenario().with_point_count(10).replace(effort=0.01)).window
    settled(qtbot, window)
    assert gc.get_threshold()[2] == usual
    window.viewer.clock.play()
    assert gc.get_threshold()[2] > usual
    for _ in range(usual + 1):
        gc.collect(1)
    garbage.catch_up()
    assert gc.get_count()[2] == 0
    window.viewer.clock.pause()
    assert gc.get_threshold()[2] == usual
