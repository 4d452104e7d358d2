"""Finished runs on disk, one small file each, so that an interrupted study can go on."""

import hashlib
import json
from contextlib import suppress
from pathlib import Path
from typing import Literal

from ..errors import InputError
from ..files import require_writable, write_text
from ..model.schema import Record, load
from ..text import tr
from .runs import Outcome, RunRequest
from .worker import Workload


class SavedRun(Record):
    format: Literal["wastehawk-run/1"] = "wastehawk-run/1"
    key: str
    outcome: Outcome


class RunStore:
    """Files are named by a digest of all that affects a run, so studies can share a folder.

    With `is_cache`, the folder only saves time, so a study goes on if it cannot be written.
    """

    def __init__(self, folder: Path, workload: Workload, *, is_cache: bool = False) -> None:
        self._folder = folder
        self._workload = workload
        self._tolerated = (InputError,) if is_cache else ()
        with suppress(*self._tolerated):
            make_folder(folder)
        # No job changes the roads, and they are most of a scenario's size.
        self._roads = _digest(workload.scenario.model_dump_json(include={"roads"}))

    def key(self, job: RunRequest) -> str:
        scenario = job.scenario(self._workload.scenario).model_dump_json(exclude={"roads"})
        asked = [
            self._workload.program,
            job.kind,
            job.seed,
            job.seconds,
            job.block_days,
            self._roads,
            scenario,
        ]
        return _digest(json.dumps(asked))

    def get(self, key: str) -> Outcome | None:
        try:
            saved = load(SavedRun, self._path(key))
        except InputError:  # missing, damaged or of another version: the run is made again
            return None
        return saved.outcome if saved.key == key else None

    def put(self, key: str, outcome: Outcome) -> None:
        text = SavedRun(key=key, outcome=outcome).model_dump_json() + "\n"
        with suppress(*self._tolerated):
            write_text(self._path(key), text)

    def _path(self, key: str) -> Path:
        return self._folder / f"{key}.json"


def _digest(text: str) -> str:
    return hashlib.sha256(text.encode()).hexdigest()[:32]


def make_folder(folder: Path) -> None:
    """Make a folder if need be, and refuse one that cannot be written."""
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        fault = tr("cannot be made ({cause}). Choose another folder.", cause=error.strerror)
        raise InputError(f"{folder}: {fault}") from None
    require_writable(folder / "run.json")
