"""Which columns of a list hold sizes, counts and amounts."""

from functools import partial

from ..tables.numbers import parse_quantity
from ..tables.words import Match, vocabulary
from . import vocabulary as names
from .details import LARGEST_RELATIVE_VOLUME
from .finder import Finder, Finders
from .fraction_columns import is_amount, is_tick
from .fractions import UNNAMED, by_stream, streams_named
from .size_grammar import size_terms, unit_called, unit_in

_MOST_CONTAINERS = 25  # at a usual site; larger numbers under a fraction's name are sizes


class SizeFinder(Finder):
    def sizes(self) -> Finders:
        for stream in self._streams:
            if stream.id != UNNAMED.id:
                yield f"capacity:{stream.id}", partial(self._capacities, [stream.id])
                yield f"count:{stream.id}", partial(self._stream_counts, stream.id)
        yield "capacity", lambda: self._capacities([]) or self._sizes_among_words()
        yield "unit", self._units
        yield "volume", self._volumes

    def _capacities(self, streams: list[str]) -> list[int]:
        def fits(i: int) -> bool:
            header = self._headers[i]
            typical = self._typical(i)
            if self._some(i, lambda text: unit_called(text) is not None):
                return False
            if streams_named(header, self._streams) not in (streams, [UNNAMED.id]):
                return False
            if typical is None and self._some(i, is_tick):
                return False
            if typical is None:
                is_called_so = streams or header in names.CAPACITY or header in names.VOLUME
                return (
                    bool(is_called_so)
                    and header not in names.OF_ANOTHER_THING
                    and (self._any(i, self._is_sized) or names.CAPACITY.knows(header))
                )
            if header in names.CAPACITY or header in names.WASTE:
                return header in names.CAPACITY and header not in names.OF_ANOTHER_THING
            cell = parse_quantity(self._table.sample(i, 1)[0])
            unit = f"{header} {cell.unit if cell else ''}"
            in_litres = any(unit in terms for terms, _ in names.LITRES_IN)
            if header in names.VOLUME:
                is_the_only_size = not any(other in names.CAPACITY for other in self._headers)
                return in_litres or (typical > LARGEST_RELATIVE_VOLUME and is_the_only_size)
            if streams:
                return in_litres or unit in names.KG or typical > _MOST_CONTAINERS
            *words, last = header.replace("_", " ").split() or [""]
            return in_litres and any(map(unit_in, [last, *(w for w in words if len(w) > 3)]))

        def rank(i: int) -> tuple[bool, ...]:
            """Kilograms need no density, a total no count, and a chute is not the container."""
            header = self._headers[i]
            is_called_so = header in names.CAPACITY or header in names.VOLUME
            is_inlet = header in vocabulary("inlet")
            return not is_inlet, header in names.TOTAL, header in names.KG, is_called_so

        found = sorted(filter(fits, sorted(self.free)), key=self._typical_litres, reverse=True)
        found.sort(key=rank, reverse=True)
        is_total = bool(found) and self._headers[found[0]] in names.TOTAL
        return [i for i in found if self._headers[i] in names.TOTAL] if is_total else found

    def _typical_litres(self, column: int) -> float:
        unit = unit_in(self._headers[column])
        return (self._typical(column) or 0) * (unit.amount if unit else 1)

    def _is_sized(self, text: str) -> bool:
        parts = by_stream(text, self._streams).values() or [text]
        return all(size_terms(part, is_model=True) for part in parts)

    def _sizes_among_words(self) -> list[int]:
        def has_size(text: str) -> bool:
            terms = size_terms(text, is_model=True)
            return any(term.unit or term.containers > 1 for term in terms)

        def has_litres(text: str) -> bool:
            terms = size_terms(text, is_model=True)
            return any(
                t.unit and t.unit.in_litres and _is_a_size(t.number, t.unit.amount) for t in terms
            )

        named = self._named(names.KIND) + self._named(names.CONTAINER)
        found = [i for i in named if self._some(i, has_size) or self._any(i, has_litres)]
        return (found or [i for i in sorted(self.free) if self._some(i, has_litres)])[:1]

    def _units(self) -> list[int]:
        def is_unit(text: str) -> bool:
            return unit_called(text) is not None

        # A column of L or T alone may be anything: a size, a side of the street, a weekday.
        return [
            i
            for i in sorted(self.free)
            if self._some(i, is_unit)
            and (self._is_called(i, "unit") or self._any(i, lambda t: len(t) > 1 and is_unit(t)))
            and not self._is_called(i, "weight", "waste", "kind")
        ][:1]

    def _stream_counts(self, stream: str) -> list[int]:
        named = [
            i
            for i in sorted(self.free)
            if streams_named(self._headers[i], self._streams) == [stream]
        ]
        amounts = [
            i for i in named if self._some(i, is_amount) and self._headers[i] not in names.WASTE
        ]
        return [i for i in amounts if (self._typical(i) or 0) <= _MOST_CONTAINERS]

    def counts(self) -> list[int]:
        named = self._named(vocabulary("count")) or self._named(
            vocabulary("count_alone"), Match.WHOLE
        )
        return [
            i
            for i in named
            if self._some(i, lambda text: text.removesuffix(".0").isdecimal())
            and (self._typical(i) or 0) <= _MOST_CONTAINERS
            and self._headers[i] not in names.OF_ANOTHER_THING
            and not unit_in(self._headers[i])
        ]

    def _volumes(self) -> list[int]:
        unitless = [i for i in self._named(names.VOLUME) if not unit_in(self._headers[i])]
        named = self._named(names.WASTE) or unitless
        return [i for i in named if self._typical(i) is not None]


def _is_a_size(number: str, litres: float) -> bool:
    """Tell 240 l from the 12 L of an address."""
    return litres > 1 or len(number) > 2 or (number.isdecimal() and int(number) >= 30)
