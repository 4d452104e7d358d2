"""The address of the user's own tile server."""

from PySide6.QtWidgets import QLineEdit, QWidget

from ...core.text import tr
from ...maps.page.tiles import Tiles, custom_tiles
from ..kit.controls import Choice
from ..kit.form import Form
from ..window.preferences import Preferences


class TilesForm(Form):
    def __init__(self, parent: QWidget, preferences: Preferences) -> None:
        intro = tr("Most maps use WGS-84. Chinese ones do not, and are shifted to fit your sites.")
        super().__init__(parent, tr("Your own tile server"), intro, tr("Use these tiles"))
        self._preferences, tiles = preferences, preferences.own_tiles or Tiles("")
        self.url = QLineEdit(tiles.url, placeholderText="https://tiles.example.org/{z}/{x}/{y}.png")
        datums = {"wgs84": "WGS-84", "gcj02": tr("GCJ-02 (Amap, Tencent)"), "bd09": "BD-09"}
        self.datum, self.credit = Choice(datums, tiles.datum), QLineEdit(tiles.credit)
        self.add_row(tr("Address"), self.url)
        self.add_row(tr("Coordinates"), self.datum)
        self.add_row(tr("Copyright line"), self.credit)

    def act(self) -> None:
        tiles = custom_tiles(self.url.text(), self.datum.value, self.credit.text())
        self._preferences.use_own_tiles(tiles)
