"""Finding the columns that say where each point is."""

import re
from collections.abc import Iterator
from statistics import median

from ...core.errors import InputError
from ...core.text import tr
from ..coordinates import CoordinateSystem, coordinate_system
from ..tables.table import Table, as_text, listing
from ..tables.words import Vocabulary, words_of
from . import vocabulary as names
from .choices import Choices, Guess
from .notation import parse_coordinate, parse_pair

LARGEST_DEGREES = 360
_SAMPLE = 40
_PRECISE = re.compile(r"\d[.,]\d{3}|°")


def guess_position_columns(table: Table, choices: Choices) -> Guess:
    """Return `lon` and `lat`, `position`, or nothing. Degrees win, unless metres are meant."""
    chosen = {role: choices.columns.get(role) for role in ("lon", "lat", "position")}
    given = {role: column for role, column in chosen.items() if column is not None}
    if {"lon", "lat"} <= given.keys():
        return Guess({"lon": given["lon"], "lat": given["lat"]}, [])
    if "position" in given:
        return Guess({"position": given["position"]}, [])
    try:
        system = coordinate_system(choices.crs) if choices.crs else None
    except InputError:
        system = None  # reading the points reports it
    finder = _Finder(table, system)
    barred = {role for role, column in choices.columns.items() if column is None}
    for guess in sorted(finder.candidates(), key=finder.misfits):
        if not barred & guess.columns.keys() and given.keys() <= guess.columns.keys():
            return Guess(guess.columns | given, [] if given else guess.notes)
    return Guess(given, [])


def system_in_header(header: str) -> str | None:
    """Return the coordinate system that a header such as lng_gcj02 or X (EPSG:2154) names."""
    if code := re.search(r"epsg\W?_?(\d{4,5})", header, re.IGNORECASE):
        return f"EPSG:{code[1]}"
    return next((datum for datum, terms in names.DATUMS.items() if header in terms), None)


class _Finder:
    def __init__(self, table: Table, system: CoordinateSystem | None) -> None:
        self._table, self._system = table, system
        self._samples = [table.sample(i, _SAMPLE) for i in range(len(table.headers))]
        self._numbers: dict[int, float] = {}
        self._pairs: dict[int, float] = {}
        """The typical size of the values, in those columns that could be coordinates."""
        for i, sample in enumerate(self._samples):
            numbers = [abs(a.value) for cell in sample if (a := parse_coordinate(cell))]
            pairs = [abs(pair.first) for cell in sample if (pair := parse_pair(cell))]
            if len(numbers) >= max(1, len(pairs), len(sample) / 4):
                self._numbers[i] = median(numbers)
            elif len(pairs) >= max(1, len(sample) / 4):
                self._pairs[i] = median(pairs)

    def candidates(self) -> Iterator[Guess]:
        """Yield the ways to read positions, the most trustworthy first."""
        table = self._table
        if table.geometry in self._pairs:
            yield Guess({"position": table.geometry}, [])
        yield from self._named_pairs(names.LON, names.LAT)
        yield from self._named_pairs(names.X, names.Y)
        whole = [
            i for i in self._pairs if self._is_precise(i) or table.headers[i] in names.POSITION
        ]
        whole.sort(key=lambda i: (not self._is_precise(i), table.headers[i] not in names.POSITION))
        for i in whole:
            yield Guess({"position": i}, [])
        precise = [i for i, size in self._numbers.items() if size <= 180 and self._is_precise(i)]
        if len(precise) == 2:
            lat, lon = sorted(precise, key=lambda i: table.headers[i] in names.LON)
            note = tr(
                "No headers name both coordinates, so “{lat}” and “{lon}” were taken for them. "
                "Check the points on the map.",
                lat=table.headers[lat],
                lon=table.headers[lon],
            )
            yield Guess({"lon": lon, "lat": lat}, [note])

    def misfits(self, guess: Guess) -> bool:
        """Tell whether columns hold metres where degrees are expected, or the reverse."""
        first = next(iter(guess.columns.values()))
        if first == self._table.geometry and self._table.crs and not self._system:
            return False
        return self._in_metres(first) != bool(self._system and self._system.is_projected)

    def _named_pairs(self, east: Vocabulary, north: Vocabulary) -> Iterator[Guess]:
        headers = self._table.headers
        lons = sorted((i for i in self._numbers if headers[i] in east), key=self._rank)
        lats = sorted((i for i in self._numbers if headers[i] in north), key=self._rank)
        for lon in lons:
            mates = [i for i in lats if i != lon and self._in_metres(i) == self._in_metres(lon)]
            # Metres and degrees are told apart by size; start_lon goes with start_lat.
            for lat in sorted(mates or set(lats) - {lon}, key=lambda i: self._unlike(lon, i))[:1]:
                rivals = [i for i in {*lons, *lats} - {lon, lat} if self._is_rival(i, lon, lat)]
                note = tr(
                    "Several columns could be the coordinates. “{lon}” and “{lat}” were used, not: "
                    "{others}. To use those, choose the columns (--column).",
                    lon=headers[lon],
                    lat=headers[lat],
                    others=listing([headers[i] for i in sorted(rivals)]),
                )
                yield Guess({"lon": lon, "lat": lat}, [note] if rivals else [])

    def _rank(self, column: int) -> tuple[bool, bool, bool, int]:
        header = self._table.headers[column]
        named, wanted = system_in_header(header), self._system.name if self._system else "wgs84"
        is_constant = len(set(self._samples[column])) == 1  # such as the depot's, on every row
        other_datum = 0 if named == wanted else 1 if named is None else 2
        return not self._is_precise(column), is_constant, other_datum == 2, other_datum

    def _unlike(self, one: int, other: int) -> tuple[int, tuple[bool, bool, bool, int]]:
        first, second = (set(words_of(self._table.headers[i])) for i in (one, other))
        return len(first ^ second), self._rank(other)

    def _is_rival(self, column: int, lon: int, lat: int) -> bool:
        same = self._samples[column] in (self._samples[lon], self._samples[lat])
        return not same and self._in_metres(column) == self._in_metres(lon)

    def _in_metres(self, column: int) -> bool:
        return (self._numbers | self._pairs)[column] > LARGEST_DEGREES

    def _is_precise(self, column: int) -> bool:
        sample = self._samples[column]
        return 2 * sum(bool(_PRECISE.search(as_text(cell)[:200])) for cell in sample) > len(sample)
