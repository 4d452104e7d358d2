"""The colours of the map, the window's charts and the PDFs.

Hues follow the colour-blind-safe sets of Okabe and Ito and of Paul Tol. None is the only cue:
a state also has a shape, a stream a position, a truck a number and a line style.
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

    def truck(self, index: int) -> str:
        """Return the colour of `log.trucks[index]`."""
        return self.trucks[index % len(self.trucks)]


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
    streams=("#2fa882", "#56657a", "#56b4e9", "#e6b800", "#cc79a7", "#8c5a2b"),
    trucks=("#0072b2", "#d55e00", "#117733", "#aa4499", "#332288", "#96780a", "#0f8f9b", "#882255"),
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
    streams=("#3cc79c", "#aab7c8", "#56b4e9", "#f0e442", "#cc79a7", "#c79362"),
    trucks=("#56b4e9", "#ff9550", "#6cc783", "#dd8fd2", "#a59bff", "#ddcc77", "#5fd8dd", "#ff9db3"),
)


def palette(dark: bool) -> Palette:
    return DARK if dark else LIGHT
