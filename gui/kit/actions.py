"""Making a command that menus, buttons and a shortcut share."""

from PySide6.QtCore import QObject
from PySide6.QtGui import QAction, QKeySequence

from .icons import set_icon


def make_action(
    parent: QObject, text: str, keys: str = "", tip: str = "", *, short: str = "", icon: str = ""
) -> QAction:
    """Return an action whose tip names its shortcut. Spaces part `keys`; buttons show `short`."""
    action, name = QAction(text, parent), text.removesuffix("…")
    action.setShortcuts([QKeySequence(key) for key in keys.split()])
    action.setToolTip(f"{tip or name} ({keys_of(action)})" if keys else tip or name)
    action.setIconText(short or name)
    action.setIconVisibleInMenu(False)
    if icon:
        set_icon(action, icon)
    return action


def keys_of(action: QAction) -> str:
    """Return an action's first shortcut, as this system writes it."""
    return action.shortcut().toString(QKeySequence.SequenceFormat.NativeText)
