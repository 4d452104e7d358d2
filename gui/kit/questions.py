"""Short questions to the user: which answer, and which file."""

import os
import sys
from collections.abc import Iterable, Mapping
from functools import cache
from pathlib import Path

from PySide6.QtCore import QFileInfo, QSettings, QStandardPaths, Qt
from PySide6.QtGui import QIcon
from PySide6.QtWidgets import (
    QApplication,
    QDialog,
    QFileDialog,
    QFileIconProvider,
    QMessageBox,
    QWidget,
)

from ...core.text import tr
from .messages import message_box


def ask(parent: QWidget, question: str, answers: Mapping[str, str]) -> str:
    """Return the key of an answer. Enter gives the first, and Escape the last."""
    box = message_box(parent, question, QMessageBox.Icon.Question)
    role = QMessageBox.ButtonRole.ActionRole  # of one role, buttons keep their order
    buttons = [box.addButton(answer, role) for answer in answers.values()]
    box.setDefaultButton(buttons[0])
    box.setEscapeButton(buttons[-1])
    keys, clicked = list(answers), [-1]
    box.buttonClicked.connect(lambda button: clicked.append(buttons.index(button)))
    box.exec()
    return keys[clicked[-1]]


def confirm(parent: QWidget, question: str, verb: str) -> bool:
    """Tell whether the user goes ahead, rather than cancel."""
    return ask(parent, question, {"go": verb, "": tr("Cancel")}) == "go"


def run_dialog(dialog: QDialog) -> bool:
    """Tell whether the user accepts `dialog`, which can be read until the caller returns."""
    accepted = bool(dialog.exec())
    dialog.deleteLater()
    return accepted


def file_to_read(parent: QWidget, title: str, kind: str, suffixes: Iterable[str]) -> Path | None:
    dialog = QFileDialog(parent, title, fileMode=QFileDialog.FileMode.ExistingFile)
    return next(iter(_choose(dialog, _filters(kind, suffixes))), None)


def files_to_read(parent: QWidget, title: str, kind: str, suffixes: Iterable[str]) -> list[Path]:
    dialog = QFileDialog(parent, title, fileMode=QFileDialog.FileMode.ExistingFiles)
    return _choose(dialog, _filters(kind, suffixes))


def file_to_save(
    parent: QWidget, suggestion: Path, title: str, kind: str, *, replaces: bool = True
) -> Path | None:
    """Ask where to write. Unless that `replaces` a file, one that exists needs no confirming."""
    dialog = QFileDialog(parent, title)
    dialog.setOption(QFileDialog.Option.DontConfirmOverwrite, not replaces)
    dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
    dialog.setDefaultSuffix(suggestion.suffix)  # added before the question about overwriting
    return next(iter(_choose(dialog, f"{kind} (*{suggestion.suffix})", suggestion)), None)


def choose_folder(parent: QWidget, title: str) -> Path | None:
    dialog = QFileDialog(parent, title, fileMode=QFileDialog.FileMode.Directory)
    dialog.setOption(QFileDialog.Option.ShowDirsOnly)
    return next(iter(_choose(dialog)), None)


def keep_file_locks(is_needed: bool) -> None:
    """Use no file dialog that looks into files. On Linux, the desktop's own does."""
    if sys.platform == "linux":
        QApplication.setAttribute(Qt.ApplicationAttribute.AA_DontUseNativeDialogs, is_needed)


class _KindsByName(QFileIconProvider):
    """Describes files without opening them.

    Closing a file gives up all of this process's locks on it. Another program would then take an
    open database to be unused, and delete its write-ahead log.
    """

    def icon(self, about: QFileInfo | QFileIconProvider.IconType) -> QIcon:
        if isinstance(about, QFileInfo):
            about = self.IconType.Folder if about.isDir() else self.IconType.File
        return super().icon(about)

    def type(self, about: QFileInfo) -> str:
        return "" if about.isDir() else about.suffix().upper()


@cache
def _kinds_by_name() -> _KindsByName:
    """Return the one that all dialogs share. None of them keeps it alive."""
    return _KindsByName()


def _filters(kind: str, suffixes: Iterable[str]) -> str:
    patterns = " ".join(f"*{suffix}" for suffix in suffixes)
    return f"{kind} ({patterns});;{tr('All files')} (*)"


def _choose(dialog: QFileDialog, filters: str = "", suggestion: Path | None = None) -> list[Path]:
    dialog.setIconProvider(_kinds_by_name())
    documents = QStandardPaths.writableLocation(QStandardPaths.StandardLocation.DocumentsLocation)
    folders = str(QSettings().value("folder", documents)), documents, str(Path.home())
    dialog.setDirectory(next(filter(os.path.isdir, folders), ""))
    if filters:
        dialog.setNameFilter(filters)
    # Qt's own Chinese catalogue lacks these two.
    dialog.setLabelText(QFileDialog.DialogLabel.LookIn, tr("Look in:"))
    dialog.setLabelText(QFileDialog.DialogLabel.FileType, tr("Files of type:"))
    if suggestion:
        dialog.selectFile(str(suggestion))
    if not run_dialog(dialog):
        return []
    paths = [Path(name) for name in dialog.selectedFiles()]
    QSettings().setValue("folder", str(paths[0].parent))
    return paths
