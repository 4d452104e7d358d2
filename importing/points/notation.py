"""The ways a coordinate is written: decimal, degrees-minutes-seconds, two in a cell, WKT."""

import re
from itertools import accumulate
from typing import NamedTuple

from ..tables.numbers import parse_quantity, plain
from ..tables.records import MAX_DEPTH
from ..tables.table import Cell

_WORDS = {
    "N": r"north|nord|norte|北纬|北緯|북위|с\.? ?ш\.?",
    "S": r"south|süd|sud|sur|sul|南纬|南緯|ю\.? ?ш\.?",
    "E": r"east|ost|este|est|leste|东经|東經|東経|동경|в\.? ?д\.?",
    "W": r"west|oeste|ouest|ovest|西经|西經|西経|з\.? ?д\.?",
}
_HEMISPHERE_WORDS = [(re.compile(words, re.I), letter) for letter, words in _WORDS.items()][::-1]
_PART = r"\d{1,3}(?:[.,]\d+)?"
_ANGLE = re.compile(
    rf"(?P<before>[NSEWO])? ?(?P<sign>[-+])? ?(?P<degrees>{_PART})"
    rf"(?:(?: ?(?:°|DEG|D|度|O(?= ?\d)|[:*˚-]) ?| )"
    rf"(?:(?P<minutes>{_PART})(?:(?: ?['′’‘`M分:-] ?| )"
    rf"(?:(?P<seconds>{_PART}) ?(?:[\"”“秒]|['′’‘`]{{2}})?)?)?)?)? ?(?P<after>[NSEWO])?"
)
_LONGEST_BINARY = 10_000
_DECIMAL = re.compile(r"-?\d+\.\d+")
_POINT = re.compile(r"(?:SRID=\d+;)?POINT ?Z?M? ?\( ?(\S+?),? (\S+?)(?: \S+)* ?\)", re.I)
_SHAPE = re.compile(r"(?:SRID=\d+;)?((?:MULTI|POLYGON|LINE|GEOMETRYC).*)", re.I)
_IN_LINK = re.compile(r"(?:@|geo:|[?&](?:q|ll|query)=)(-?\d+\.\d+)(?:,|%2C)(-?\d+\.\d+)")
_LABELS = [
    re.compile(rf"(?:{name})[\"']? ?[:=] ?[\"']?(-?\d+\.?\d*)", re.I)
    for name in ("longitude|long|lon|lng|经度", "latitude|lat|纬度")
]


class Angle(NamedTuple):
    value: float
    hemisphere: str = ""


class Pair(NamedTuple):
    first: float
    second: float
    east_first: bool = False
    """Whether the notation itself says that the longitude comes first."""
    is_shape: bool = False


def parse_coordinate(cell: Cell) -> Angle | None:
    """Read degrees in any notation, or the plain number of a projection."""
    if isinstance(cell, str) and _DECIMAL.fullmatch(cell) and len(cell) < 40:
        return Angle(float(cell))
    # 51,941 is a place on the globe far more often than a number of metres.
    number = parse_quantity(cell, "," if isinstance(cell, str) and "," in cell else ".")
    if number and number.unit in ("", "m"):
        return Angle(number.value)
    return _sexagesimal(cell) if isinstance(cell, str) and len(cell) < 60 else None


def pair_of(first: Angle, second: Angle) -> Pair | None:
    """Join two coordinates, in the order that their hemispheres give, if any."""
    if not (first.hemisphere or second.hemisphere):
        return Pair(first.value, second.value)
    north = [angle.hemisphere in ("N", "S") for angle in (first, second)]
    marked = [bool(angle.hemisphere) for angle in (first, second)]
    if all(marked) and north[0] == north[1]:
        return None
    if north[0] or (marked[1] and not north[1]):
        first, second = second, first
    # O is Ost or Oost in the part of Europe that speaks so, and Oeste or Ouest everywhere else.
    germanic = second.value > 50.7 or (second.value > 45.7 and first.value > 5.5)
    is_west = first.hemisphere == "O" and not germanic
    return Pair(-first.value if is_west else first.value, second.value, True)


def parse_pair(cell: Cell) -> Pair | None:
    """Read a cell that holds a whole position."""
    if not isinstance(cell, str):
        return None
    if found := _POINT.fullmatch(cell[:200]):
        x, y = map(parse_coordinate, found.groups())
        return Pair(x.value, y.value, east_first=True) if x and y else None
    if _SHAPE.match(cell) or '"coordinates"' in cell or re.fullmatch("0[01][0-9A-Fa-f]{40,}", cell):
        return _middle_of(cell)
    if found := _IN_LINK.search(cell[:2000]):
        return Pair(float(found[2]), float(found[1]), east_first=True)
    if len(cell) > 200:
        return None
    lon, lat = (label.search(plain(cell)) for label in _LABELS)
    if lon and lat:
        return Pair(float(lon[1]), float(lat[1]), east_first=True)
    return _split(plain(cell.replace("º", "°")).strip("()[] "))


def _sexagesimal(text: str) -> Angle | None:
    text = plain(text.replace("º", "°").replace("´", "'"))
    for words, letter in _HEMISPHERE_WORDS:
        text = words.sub(letter, text)
    text = re.sub(r"(m ?[\d.,]+)s", r'\1"', text)  # the s of 40d24m02s is not South
    found = _ANGLE.fullmatch(text.upper())
    if not found or (found["before"] and found["after"]):
        return None
    parts = [part for part in found.group("degrees", "minutes", "seconds") if part]
    values = [float(part.replace(",", ".")) for part in parts]
    if not all(part.isdecimal() for part in parts[:-1]) or max(values[1:], default=0) > 60:
        return None
    hemisphere = found["before"] or found["after"] or ""
    if found["sign"] == "-" and hemisphere in ("N", "E"):
        return None
    degrees = sum(value / 60**i for i, value in enumerate(values))
    negative = hemisphere in ("S", "W") or (found["sign"] == "-" and hemisphere != "O")
    return Angle(-degrees if negative else degrees, hemisphere)


def _split(text: str) -> Pair | None:
    """Cut where both halves are coordinates, and are written most alike."""
    if with_height := re.fullmatch(r"(-?\d+\.\d+, ?-?\d+\.\d+), ?-?[\d.]+", text):
        text = with_height[1]
    for separator in (" ?[;|/、] ?", " ?, ", " ", ",", r"(?<=[NS])(?=\d)"):
        cuts = [(text[: at.start()], text[at.end() :]) for at in re.finditer(separator, text)]
        for left, right in cuts:
            alike = len(re.findall(r"\d+", left)) - len(re.findall(r"\d+", right))
            if abs(alike) <= 1 and (separator != "," or "." in text or not alike):
                first, second = parse_coordinate(left), parse_coordinate(right)
                if first and second and bool(first.hemisphere) == bool(second.hemisphere):
                    return pair_of(first, second)
    return None


def _middle_of(text: str) -> Pair | None:
    import shapely

    # GEOS reads a geometry within a geometry by recursion, and has no limit of its own.
    steps = [1 if bracket in "([{" else -1 for bracket in re.findall(r"[][(){}]", text)]
    if max(accumulate(steps)) > MAX_DEPTH if steps else len(text) > _LONGEST_BINARY:
        return None
    if found := _SHAPE.match(text):
        shape = shapely.from_wkt(found[1], on_invalid="ignore")
    else:
        read = shapely.from_geojson if text.startswith("{") else shapely.from_wkb
        shape = read(text, on_invalid="ignore")
    if shape is None or shape.is_empty:
        return None
    middle = shape.centroid
    return Pair(middle.x, middle.y, True, bool(shapely.get_num_coordinates(shape) > 1))
