"""Run the tests with each dependency at exactly its lower bound in pyproject.toml.

python3.11 scripts/lowest.py [OPTION...]    install into build/lowest, and pass OPTIONs to pytest

The extras `live` and `cluster` are held at their bounds too. The test tools, and what the
dependencies need in turn, are the newest that fit. Nothing is built from source.
"""

import os
import re
import subprocess
import sys
import tomllib
from pathlib import Path

from installer.environment import Environment

ROOT = Path(__file__).resolve().parents[1]
VENV = ROOT / "build" / "lowest"
PYTHON = Environment(ROOT, VENV).python
EXTRAS = ["cluster", "live"]


def at_lower_bound(requirement: str) -> str:
    """Turn `numba>=0.68,<0.69; MARKER` into `numba==0.68; MARKER`."""
    versions, semicolon, marker = requirement.partition(";")
    found = re.match(r"(.+?)>=([^,]+)", versions)
    if not found:
        sys.exit(f"{requirement} has no lower bound. Give it one in pyproject.toml.")
    return f"{found[1]}=={found[2]}{semicolon}{marker}"


def pins(project: dict) -> list[str]:
    requirements = list(project["dependencies"])
    for extra in EXTRAS:
        requirements += project["optional-dependencies"][extra]
    return [at_lower_bound(requirement) for requirement in requirements]


def main(options: list[str]) -> int:
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    oldest = project["requires-python"].removeprefix(">=")
    if not sys.version.startswith(oldest + "."):
        sys.exit(f"Python has a lower bound too. Run this with Python {oldest}.")
    if not PYTHON.exists():
        subprocess.run([sys.executable, "-m", "venv", VENV], check=True)
    install = [PYTHON, "-m", "pip", "install", "--quiet", "--only-binary=:all:"]
    if subprocess.call([*install, "--editable", f"{ROOT}[dev]", *pins(project)]):
        sys.exit("The lower bounds cannot be installed together; the cause is above.")
    # Kernels of its own, so that this numba does not replace those of the usual environment.
    variables = os.environ | {"NUMBA_CACHE_DIR": str(VENV / "kernels")}
    return subprocess.call([PYTHON, "-m", "pytest", *options], cwd=ROOT, env=variables)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
