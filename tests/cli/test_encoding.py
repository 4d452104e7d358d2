"""What is printed to a file or a pipe is UTF-8, whatever the system's code page."""

import os
import subprocess
import sys

from support.lists import written


def test_results_and_errors_keep_their_letters(tmp_path):
    def printed(*arguments):
        command = [sys.executable, "-P", "-m", "wastehawk", *arguments]
        environment = os.environ | {"PYTHONIOENCODING": "cp1252"}
        return subprocess.run(command, cwd=tmp_path, env=environment, capture_output=True)

    written(tmp_path, "id,lon,lat\nA,19.45,51.76\nB,19.46,51.77", "bins.csv")
    assert "Łódź.json" in printed("import", "bins.csv", "--out", "Łódź.json").stdout.decode()
    assert "香洲.json" in printed("simulate", "香洲.json").stderr.decode()
