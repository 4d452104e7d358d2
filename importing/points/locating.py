"""Finding the columns that say where each point is."""

import re
from collections.abc import Iterator
from statistics import median

from ...core.errors import InputError
from ...core.text import tr, with_flag
from ...maps.coordinates import CoordinateSystem, coordinate_system
from ..tables.table import Table, as_text, listing
from ..tables.words import Vocabulary, words_of
from . import vocabulary as names
from .choices import Choices, Guess
from .notation import parse_coordinate, parse_pair
from .parts import MINUTES, SECONDS

LARGEST_DEGREES = 360
_SAMPLE = 40
_TOWN_DEG = 0.3
_AXES = (names.LON, names.LAT, names.X, names.Y)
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
    for guess in finder.candidates():
        if not barred & guess.columns.keys() and given.keys() <= guess.columns.keys():
            return Guess(guess.columns | given, [] if given else guess.notes)
    # Columns that are named well, but hold nothing of use, fail with each row's own reason.
    named = {
        role: column
        for role, terms in (("lon", names.LON), ("lat", names.LAT))
        for column, header in enumerate(table.headers)
        if role not in barred and terms.knows(header)
    }
    return Guess(named | given, [])


def system_in_header(header: str) -> str | None:
    """Return the coordinate system that a header such as lng_gcj02 or X (EPSG:2154) names."""
    if code := re.search(r"epsg\W?_?(\d{4,5})", header, re.IGNORECASE):
        return f"EPSG:{code[1]}"
    return next((datum for datum, terms in names.DATUMS.items() if header in terms), None)


def _first(guess: Guess) -> int:
    return next(iter(guess.columns.values()))


class _Finder:
    def __init__(self, table: Table, system: CoordinateSystem | None) -> None:
        self._table = table
        self._system = system
        self._samples = [table.sample(i, _SAMPLE) for i in range(len(table.headers))]
        self._numbers: dict[int, float] = {}
        self._pairs: dict[int, float] = {}
        """The typical size of the values, in those columns that could be coordinates."""
        self._clustered: list[int] = []
        """The columns whose numbers lie as close together as the degrees of one town."""
        for i, sample in enumerate(self._samples):
            numbers = [abs(a.value) for cell in sample if (a := parse_coordinate(cell))]
            pairs = [abs(pair.first) for cell in sample if (pair := parse_pair(cell))]
            if len(numbers) >= max(1, len(pairs), len(sample) / 4):
                self._numbers[i] = middle = median(numbers)
                if median(abs(number - middle) for number in numbers) < _TOWN_DEG:
                    self._clustered.append(i)
            elif len(pairs) >= max(1, len(sample) / 4):
                self._pairs[i] = median(pairs)

    def candidates(self) -> list[Guess]:
        """Return the ways to read positions, the most trustworthy first."""
        table = self._table
        whole = sorted(self._pairs, key=lambda i: table.headers[i] not in names.POSITION)
        named = [
            *(Guess({"position": i}, []) for i in whole if i == table.geometry),
            *self._named_pairs(names.LON, names.LAT),
            *self._named_pairs(names.X, names.Y),
            *(Guess({"position": i}, []) for i in whole if self._could_be_positions(i)),
        ]
        # A container has a Länge and a Breite too, but not to three decimals.
        named.sort(key=lambda guess: not self._is_precise(_first(guess)))
        return sorted(
            [*named, *self._unnamed_pair()], key=lambda guess: self._misfits(_first(guess))
        )

    def _could_be_positions(self, column: int) -> bool:
        return self._is_precise(column) or self._table.headers[column] in names.POSITION

    def _misfits(self, column: int) -> bool:
        """Tell whether a column holds metres where degrees are expected, or the reverse."""
        if column == self._table.geometry and self._table.crs and not self._system:
            return False
        return self._in_metres(column) != bool(self._system and self._system.is_projected)

    def _unnamed_pair(self) -> Iterator[Guess]:
        headers = self._table.headers
        found = [i for i in self._clustered if self._numbers[i] <= 180 and self._is_precise(i)]
        if len(found) == 2:
            lat, lon = sorted(found, key=lambda i: headers[i] in names.LON)
            note = tr(
                "No headers name both coordinates, so “{lat}” and “{lon}” were taken for them. "
                "Check the sites on the map.",
                lat=headers[lat],
                lon=headers[lon],
            )
            yield Guess({"lon": lon, "lat": lat}, [note])

    def _named_pairs(self, east: Vocabulary, north: Vocabulary) -> Iterator[Guess]:
        headers = self._table.headers
        lons, lats = (sorted(self._called(terms), key=self._rank) for terms in (east, north))
        others = {i for terms in _AXES for i in self._called(terms) if self._is_precise(i)}
        for lon in lons:
            mates = [i for i in lats if i != lon and self._in_metres(i) == self._in_metres(lon)]
            # Metres and degrees are told apart by size; start_lon goes with start_lat.
            for lat in sorted(mates or set(lats) - {lon}, key=lambda i: self._unlike(lon, i))[:1]:
                rivals = [i for i in others - {lon, lat} if self._is_rival(i, lon, lat)]
                note = with_flag(
                    tr(
                        "Several columns could be the coordinates. “{lon}” and “{lat}” were used, "
                        "not: {others}. To use those, choose the columns.",
                        lon=headers[lon],
                        lat=headers[lat],
                        others=listing([headers[i] for i in sorted(rivals)]),
                    ),
                    "--column",
                )
                yield Guess({"lon": lon, "lat": lat}, [note] if rivals else [])

    def _called(self, terms: Vocabulary) -> list[int]:
        headers = {i: self._table.headers[i] for i in self._numbers}
        wholes = [i for i, text in headers.items() if text not in MINUTES and text not in SECONDS]
        return [i for i in wholes if headers[i] in terms]

    def _rank(self, column: int) -> tuple[bool, bool, int]:
        header = self._table.headers[column]
        named = system_in_header(header)
        wanted = self._system.name if self._system else "wgs84"
        is_constant = len(set(self._samples[column])) == 1  # such as the depot's, on every row
        other_datum = 0 if named == wanted else 1 if named is None else 2
        return not self._is_precise(column), is_constant, other_datum

    def _unlike(self, one: int, other: int) -> tuple[int, tuple[bool, bool, int]]:
        first, second = (set(words_of(self._table.headers[i])) for i in (one, other))
        return len(first ^ second), self._rank(other)

    def _is_rival(self, column: int, lon: int, lat: int) -> bool:
        same = self._samples[column] in (self._samples[lon], self._samples[lat])
        return not same and self._in_metres(column) == self._in_metres(lon)

    def _in_metres(self, column: int) -> bool:
        return (self._numbers.get(column) or self._pairs.get(column, 0)) > LARGEST_DEGREES

    def _is_precise(self, column: int) -> bool:
        precise = [bool(_PRECISE.search(as_text(cell)[:200])) for cell in self._samples[column]]
        return column == self._table.geometry or 2 * sum(precise) > len(precise)
