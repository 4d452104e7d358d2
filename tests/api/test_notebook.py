"""The manual's notebook."""

import json
import subprocess
import sys

from support import ROOT

FOLDER = ROOT / "docs" / "notebook"
CHECKS = """
assert len(routes) > 0 and planned.left == []
assert set(wastehawk.table(log, "stops")["place"]) >= set(register["id"])
assert {"Today", "Planned rounds", "Sensors"} <= set(trials["operation"])
assert (trials["paid"] > 0).all()
"""


def test_the_notebook_runs_also_as_a_script_with_no_main_guard(tmp_path):
    notebook = json.loads((FOLDER / "rounds.ipynb").read_text(encoding="utf-8"))
    cells = ["".join(cell["source"]) for cell in notebook["cells"] if cell["cell_type"] == "code"]
    script = tmp_path / "notebook.py"
    script.write_text("\n".join(["print('started')", *cells, CHECKS]), encoding="utf-8")
    done = subprocess.run([sys.executable, script], cwd=FOLDER, capture_output=True, text=True)
    assert (done.returncode, done.stderr) == (0, "")
    assert done.stdout.count("started") == 1  # the study's workers do not run it again
