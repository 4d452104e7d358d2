"""The colours of the map, the window's charts and the PDFs.

The colours of the streams and of the first eight trucks stay well apart under simulated red-green
blindness, and the further trucks' as far as they can. None is the only cue: a state also has a
shape, a stream a place in the order, a truck a number and a line style.
"""

from dataclasses import dataclass


@dataclass(frozen=True)
class Palette:
    """Colours as `#rrggbb`."""

    ink: str
    muted: str
    paper: str
    """Panels, and text on a truck's or a state's colour."""
    rule: str
    accent: str
    """What is selected."""
    land: str
    water: str
    shore: str
    street: str
    calling: str
    overflowing: str
    unserved: str
    streams: tuple[str, ...]
    trucks: tuple[str, ...]

    def stream(self, index: int) -> str:
        """Return the colour of `scenario.streams[index]`."""
        return self.streams[index % len(self.streams)]

    def truck(self, turn: int) -> str:
        """Return the colour for one of `DayLog.turns`, or for a chart's series."""
        return self.trucks[turn % len(self.trucks)]


LIGHT = Palette(
    ink="#1f2933",
    muted="#66727f",
    paper="#ffffff",
    rule="#d5dae0",
    accent="#0b66d0",
    land="#f4f2ec",
    water="#d2e3ee",
    shore="#b2cadb",
    street="#d9d5ca",
    calling="#e08a00",
    overflowing="#c8321e",
    unserved="#8e1b5e",
    streams=(
        *("#2fa882", "#546479", "#56b4e9", "#e6b800", "#cd7aad", "#8c5a2b", "#2233aa", "#771133"),
    ),
    trucks=(
        *("#0472b2", "#d66004", "#00601d", "#8c237b", "#199898", "#332288", "#a4864a", "#861f52"),
        *("#cc3355", "#552222", "#bb66dd", "#0077ff", "#ff1188", "#cc11aa", "#442255", "#333300"),
        *("#446644", "#996677", "#7733bb", "#993322", "#550066", "#dd6666", "#221199", "#5555dd"),
    ),
)
DARK = Palette(
    ink="#e6eaee",
    muted="#97a3b0",
    paper="#1b2027",
    rule="#3a434e",
    accent="#6cb2ff",
    land="#252b33",
    water="#141d28",
    shore="#30455a",
    street="#3d4550",
    calling="#ffb638",
    overflowing="#ff6b57",
    unserved="#f291c8",
    streams=(
        *("#3dc79a", "#b6c6dc", "#56b4e9", "#f0e442", "#cc79a7", "#c79362", "#2255cc", "#446600"),
    ),
    trucks=(
        *("#4cbdf5", "#f78d41", "#64b16d", "#c47ab6", "#6ae3e8", "#8b8fff", "#e0d27c", "#f696ab"),
        *("#bbff55", "#dd1177", "#cc33bb", "#ffbb00", "#777722", "#66ffbb", "#008888", "#ffbb99"),
        *("#3377bb", "#bb5555", "#44aa11", "#9955dd", "#ff77dd", "#00bb99", "#99eecc", "#bbccff"),
    ),
)


def palette(dark: bool) -> Palette:
    return DARK if dark else LIGHT
