"""Short questions to the user: which answer, and which file."""

import os
from collections.abc import Iterable, Mapping
from pathlib import Path

from PySide6.QtCore import QSettings, QStandardPaths
from PySide6.QtWidgets import QDialog, QFileDialog, QMessageBox, QWidget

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


def run_dialog(dialog: QDialog) -> bool:
    """Tell whether the user accepts `dialog`, which can be read until the caller returns."""
    accepted = bool(dialog.exec())
    dialog.deleteLater()
    return accepted


def file_to_read(parent: QWidget, title: str, kind: str, suffixes: Iterable[str]) -> Path | None:
    patterns = " ".join(f"*{suffix}" for suffix in suffixes)
    return _choose(QFileDialog(parent, title), f"{kind} ({patterns});;{tr('All files')} (*)")


def file_to_save(parent: QWidget, suggestion: Path, title: str, kind: str) -> Path | None:
    dialog = QFileDialog(parent, title)
    dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
    dialog.setDefaultSuffix(suggestion.suffix)  # added before the question about overwriting
    return _choose(dialog, f"{kind} (*{suggestion.suffix})", suggestion)


def _choose(dialog: QFileDialog, filters: str, suggestion: Path | None = None) -> Path | None:
    documents = QStandardPaths.writableLocation(QStandardPaths.StandardLocation.DocumentsLocation)
    folders = str(QSettings().value("folder", documents)), documents, str(Path.home())
    dialog.setDirectory(next(filter(os.path.isdir, folders), ""))
    dialog.setNameFilter(filters)
    # Qt's own Chinese catalogue lacks these two.
    dialog.setLabelText(QFileDialog.DialogLabel.LookIn, tr("Look in:"))
    dialog.setLabelText(QFileDialog.DialogLabel.FileType, tr("Files of type:"))
    if suggestion:
        dialog.selectFile(str(suggestion))
    else:
        dialog.setFileMode(QFileDialog.FileMode.ExistingFile)
    if not run_dialog(dialog):
        return None
    path = Path(dialog.selectedFiles()[0])
    QSettings().setValue("folder", str(path.parent))
    return path
