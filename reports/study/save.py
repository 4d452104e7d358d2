"""The files of a finished study. Their names begin with the study's, so a folder can hold many."""

from collections.abc import Callable, Iterable
from functools import partial
from pathlib import Path

from ...core.errors import InputError
from ...core.files import SavedBesideError, atomic_path, require_writable, write_text
from ...core.studies.options import StudyName
from ...core.studies.result import StudyResult, save_result
from ...core.studies.store import make_folder
from ..spreadsheets import write_csv
from .one_page import write_one_page
from .page import report_html
from .tidy import Line, as_table, convergence_lines, gain_lines, run_lines, summary_lines

RESULT_SUFFIX = ".study.json"
_TABLES = {
    ".csv": run_lines,
    "-summary.csv": summary_lines,
    "-convergence.csv": convergence_lines,
    "-points.csv": gain_lines,
}

_Writer = Callable[[StudyResult, Path], None]


def require_report_writable(study: StudyName, folder: Path) -> None:
    """Refuse a folder in which a study's files cannot be written, before the study is run."""
    make_folder(folder)
    for ending in _writers(study):
        require_writable(folder / f"{study}{ending}")


def save_report(result: StudyResult, folder: Path) -> Path:
    """Write the result, its tables and its reports, and return the path of the one to read.

    A file that is open in another program does not keep the others from being written.
    """
    make_folder(folder)
    writers = _writers(result.study)
    faults = []
    for ending, write in writers.items():
        try:
            write(result, folder / f"{result.study}{ending}")
        except SavedBesideError as error:
            faults.append(str(error))
    if faults:
        raise InputError("\n".join(faults))
    return folder / f"{result.study}{'.pdf' if '.pdf' in writers else '.html'}"


def _writers(study: StudyName) -> dict[str, _Writer]:
    """Return what writes each of a study's files, by the end of the file's name."""
    writers: dict[str, _Writer] = {RESULT_SUFFIX: save_result}
    for ending, make_lines in _TABLES.items():
        writers[ending] = partial(_write_table, make_lines)
    writers[".html"] = _write_page
    if study == "sensors":
        writers[".pdf"] = write_one_page
    return writers


def _write_table(
    make_lines: Callable[[StudyResult], Iterable[Line]], result: StudyResult, path: Path
) -> None:
    if lines := list(make_lines(result)):
        with atomic_path(path) as draft:
            write_csv(as_table(lines), draft)


def _write_page(result: StudyResult, path: Path) -> None:
    write_text(path, report_html(result))
