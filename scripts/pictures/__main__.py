"""Make the manual's pictures in docs/images, by following its tutorials in the real window.

python scripts/pictures

It takes about five minutes, most of them for the study.
"""

import os
import tempfile
from pathlib import Path

import papers_day
import your_city
from camera import opened
from PySide6.QtCore import QSettings

from wastehawk.gui.app import make_application


def start_afresh(home):
    """Start Qt with none of the user's settings or files, past the questions of a first start."""
    os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
    os.environ["XDG_DATA_HOME"] = home
    QSettings.setDefaultFormat(QSettings.Format.IniFormat)
    QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, home)
    make_application()
    QSettings().setValue("welcomed", True)
    QSettings().setValue("tiles", "none")


def main():
    with tempfile.TemporaryDirectory() as home:
        start_afresh(home)
        with opened("en") as window:
            your_city.follow(window, Path(home))
        with opened("en") as window:
            papers_day.animate_start(window)
            papers_day.follow(window, Path(home))
        with opened("zh_CN") as window:
            papers_day.follow(window, Path(home), suffix="-zh")
        with opened("en", theme="dark") as window:
            papers_day.show_truck(window)


if __name__ == "__main__":
    main()
