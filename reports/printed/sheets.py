"""A sheet for each shift: its maps, its stops to tick off, and the streets between them."""

import io
import zipfile
from collections.abc import Iterator, Sequence
from itertools import islice
from pathlib import Path
from typing import BinaryIO, NamedTuple

from matplotlib.backends.backend_pdf import PdfPages
from matplotlib.patches import Rectangle

from ...core.log.excerpt import Excerpt
from ...core.progress import Progress, share
from ...core.text import clock, tr
from ...maps.page import captions
from ...maps.palette import LIGHT
from ..crew import CrewShift, ListedStop, crew_shifts, file_stems, stops_left_out
from ..fonts import fonts_to_install
from .basemap import small_print
from .paper import NO_BREAK, PORTRAIT, Box, Paper, width_of, within_margins, wrap
from .shift_maps import detail_runs, draw_detail, draw_overview, fits_one_detail, is_crowded

_HEAD_MM = 14
_MAP_MM = 128, 116, 104
"""The heights to choose from. A map is made smaller if that saves a page."""
_SMALL_MAP_MM = 88, 72, 56
"""Heights that are used only to bring a shift down to the two sides of one sheet."""
_SIDES = 2
_NUMBERED_EVERY = 5
"""Which stops have their number on a crowded map that no detail follows."""
_DETAIL_MM, _CAPTION_MM = 118, 7
_TITLES_MM = 10
_WAY_PT, _TEXT_PT, _SMALL_PT = 11, 10, 8
_PITCH_MM = {_WAY_PT: 4.8, _TEXT_PT: 4.2, _SMALL_PT: 3.5}
"""From one line to the next, by the size of its letters."""
_BLACK = "#000000"
"""Directions are read at arm's length in a dim cab, and grey prints badly."""
_PADDING_MM = 0.4
_GAP_MM = 4
_FOOT_MM = 7
_MOST_LINES = 20
"""Of a note."""
_MOST_WAY_LINES = 25  # with the longest note and address, a row still fits on a page
_MOST_REMARK_LINES = 6


def write_sheets(excerpt: Excerpt, path: Path, progress: Progress) -> list[str]:
    """Write one PDF file, in which each shift begins a page."""
    lacking = _print(crew_shifts(excerpt), path, captions.title(excerpt), progress)
    return [*stops_left_out(excerpt), *fonts_to_install(lacking)]


def write_sheets_apart(excerpt: Excerpt, path: Path, progress: Progress) -> list[str]:
    """Write an archive with a PDF file for each shift."""
    shifts = crew_shifts(excerpt)
    lacking: set[str] = set()
    with zipfile.ZipFile(path, "w") as archive:
        for done, (shift, name) in enumerate(zip(shifts, file_stems(shifts), strict=True)):
            content = io.BytesIO()
            own_share = share(progress, done / len(shifts), (done + 1) / len(shifts))
            lacking |= _print([shift], content, f"{shift.title} · {shift.when}", own_share)
            archive.writestr(f"{name}.pdf", content.getvalue())
    return [*stops_left_out(excerpt), *fonts_to_install(lacking)]


def _print(
    shifts: list[CrewShift], file: Path | BinaryIO, title: str, progress: Progress
) -> set[str]:
    """Write the shifts' pages, and return the letters that no font has."""
    foot = small_print(shifts[0].log.scenario)
    lacking: set[str] = set()
    with PdfPages(file, metadata={"Title": title}) as pdf:
        for done, shift in enumerate(shifts):
            for paper in _Sheet(shift, foot).pages():
                progress(done / len(shifts))
                lacking |= paper.replace_unprintable()
                pdf.savefig(paper.figure)
    return lacking


class _Row(NamedTuple):
    call: ListedStop
    way: list[str]
    heading: list[str]
    details: list[str]
    notes: list[str]
    aside: str
    """The details instead, where they fit on the heading's line."""

    @property
    def height_mm(self) -> float:
        lines = {_WAY_PT: self.way, _TEXT_PT: self.heading + self.notes, _SMALL_PT: self.details}
        return sum(len(lines[size]) * _PITCH_MM[size] for size in lines) + 2 * _PADDING_MM


class _Sheet:
    def __init__(self, shift: CrewShift, foot: str) -> None:
        self._shift = shift
        self._foot = foot
        self._inside = inside = within_margins(PORTRAIT)
        amounts = [stop.kg for stop in shift.stops if stop.kg]
        streams = enumerate(shift.log.scenario.streams)
        self._streams = {i: stream for i, stream in streams if any(kg[i] for kg in amounts)}
        amount_mm = min(22, 80 / max(1, len(self._streams)))
        km = Box(inside.right - 13, 0, 13, 7)
        self._amounts = [
            Box(km.left - amount_mm * i, 0, amount_mm, 7) for i in range(len(self._streams), 0, -1)
        ] + [km]
        self._name = Box(inside.left + 29, 0, self._amounts[0].left - inside.left - 29, 0)
        self._rows = [self._row(call) for call in shift.calls]
        self._remarks = [
            line
            for remark in shift.remarks
            for line in wrap(remark, inside.width, _TEXT_PT, bold=True, most=_MOST_REMARK_LINES)
        ]
        self._remarks_mm = len(self._remarks) * _PITCH_MM[_TEXT_PT]

    def pages(self) -> Iterator[Paper]:
        shift = self._shift
        inside = self._inside
        map_mm = self._map_mm()
        top = inside.top + _HEAD_MM
        overview = inside._replace(top=top + self._remarks_mm, height=map_mm)
        detail = inside._replace(top=top + _CAPTION_MM, height=_DETAIL_MM)
        crowded = is_crowded(shift, overview)
        is_cropped = crowded and fits_one_detail(shift, overview)
        # Without streets to show, a detail tells no more than the list does.
        has_details = crowded and not is_cropped and shift.log.by_road
        runs = detail_runs(shift, detail) if has_details else []
        numbered = [call for call in shift.calls if call.stop.number]
        if runs:
            numbered = [next(call for call in run if call.stop.number) for run in runs]
        elif crowded:
            numbered = [numbered[0], *numbered[_NUMBERED_EVERY - 1 :: _NUMBERED_EVERY]]
        lists = self._paginate(map_mm)
        details = iter(runs)
        count = len(lists) + (len(runs) + 1) // 2
        for number in range(count):
            paper = Paper(PORTRAIT)
            self._draw_head(paper)
            if number == 0:
                self._draw_remarks(paper, top)
            if number == 0 and is_cropped:
                draw_detail(paper, overview, shift, shift.calls)
            elif number == 0:
                draw_overview(paper, overview, shift, numbered)
            if number == 0 and runs:
                note = tr("The last pages show the stops in detail, from each of these numbers on.")
                paper.text(overview.left + 2, overview.top + 3, note, _SMALL_PT)
            if number < len(lists):
                y = self._draw_titles(paper, top if number else overview.bottom)
                for row in lists[number]:
                    y = self._draw_row(paper, y, row)
            else:
                self._draw_details(paper, detail, list(islice(details, 2)))
            self._draw_foot(paper, tr("Page {page} of {pages}", page=number + 1, pages=count))
            yield paper

    def _map_mm(self) -> float:
        usual_mm = min(_MAP_MM, key=lambda height: len(self._paginate(height)))
        heights = usual_mm, *_SMALL_MAP_MM
        return next((mm for mm in heights if len(self._paginate(mm)) <= _SIDES), usual_mm)

    def _paginate(self, map_mm: float) -> list[list[_Row]]:
        pages: list[list[_Row]] = [[]]
        page_mm = self._inside.height - _HEAD_MM - _TITLES_MM - _FOOT_MM
        room_mm = page_mm - map_mm - self._remarks_mm
        for row in self._rows:
            if row.height_mm > room_mm:
                pages.append([])
                room_mm = page_mm
            pages[-1].append(row)
            room_mm -= row.height_mm
        return pages

    def _row(self, call: ListedStop) -> _Row:
        def lines(text: str, width_mm: float, size: float, bold: bool, most: int) -> list[str]:
            return wrap(text, width_mm, size, bold=bold, most=most) if text else []

        wide_mm = self._inside.right - self._name.left
        details = " · ".join(call.details)
        room_mm = self._name.width - width_of(call.heading, _TEXT_PT, bold=True) - _GAP_MM
        is_aside = width_of(details, _SMALL_PT) < room_mm
        return _Row(
            call,
            lines(
                " › ".join(p.replace(" ", NO_BREAK) for p in call.way),
                wide_mm,
                _WAY_PT,
                False,
                _MOST_WAY_LINES,
            ),
            lines(call.heading, self._name.width, _TEXT_PT, True, 3),
            lines("" if is_aside else details, wide_mm, _SMALL_PT, False, 6),
            lines(
                call.notes and tr("Note: {text}", text=call.notes),
                wide_mm,
                _TEXT_PT,
                False,
                _MOST_LINES,
            ),
            wrap(details, room_mm, _SMALL_PT)[0] if is_aside else "",
        )

    def _draw_head(self, paper: Paper) -> None:
        inside = self._inside
        shift = self._shift
        paper.paragraph(inside._replace(height=7), shift.title, 14, bold=True)
        paper.text(inside.left, inside.top + 9.5, "  ·  ".join([shift.when, *shift.figures]), 9)

    def _draw_remarks(self, paper: Paper, top: float) -> None:
        for i, line in enumerate(self._remarks):
            paper.text(self._inside.left, top + i * _PITCH_MM[_TEXT_PT], line, _TEXT_PT, bold=True)

    def _draw_details(self, paper: Paper, box: Box, runs: Sequence[Sequence[ListedStop]]) -> None:
        for run in runs:
            numbers = [call.stop.number for call in run if call.stop.number]
            caption = tr("Stops {first} to {last}", first=numbers[0], last=numbers[-1])
            caption = caption if len(numbers) > 1 else f"{tr('Stop')} {numbers[0]}"
            paper.text(box.left, box.top - 3, caption, _TEXT_PT, bold=True)
            draw_detail(paper, box, self._shift, run)
            box = box._replace(top=box.bottom + _CAPTION_MM)

    def _draw_titles(self, paper: Paper, top: float) -> float:
        left, y = self._inside.left, top + _TITLES_MM - 2.6
        for x, title in (
            (left, tr("Stop")),
            (left + 16, tr("Time")),
            (self._name.left, tr("Place")),
        ):
            paper.text(x, y, title, 7.5, color=LIGHT.muted)
        for box, stream in zip(self._amounts, self._streams.values(), strict=False):
            (name,) = wrap(tr(stream.label), box.width - 1, 7)
            paper.text(box.right - 1, y - 3, name, 7, color=LIGHT.muted, ha="right")
        for box in self._amounts:
            unit = tr("km") if box is self._amounts[-1] else tr("kg")
            paper.text(box.right - 1, y, unit, 7, color=LIGHT.muted, ha="right")
        paper.rule(left, self._inside.right, top + _TITLES_MM, LIGHT.ink)
        return top + _TITLES_MM

    def _draw_row(self, paper: Paper, top: float, row: _Row) -> float:
        inside = self._inside
        stop = row.call.stop
        y = top + _PADDING_MM
        if not stop.number:
            band = Rectangle(
                (inside.left, top), inside.width, row.height_mm, lw=0, color=LIGHT.land
            )
            paper.axes.add_artist(band)
        y = self._draw_lines(paper, y, row.way, _WAY_PT, color=_BLACK)
        middle = y + _PITCH_MM[_TEXT_PT] / 2
        if stop.kind in ("collect", "unload", "break"):
            tick = Rectangle((inside.left + 1, middle - 1.6), 3.2, 3.2, fill=False, lw=0.6)
            paper.axes.add_artist(tick)
        paper.text(
            inside.left + 13, middle, str(stop.number or ""), _TEXT_PT, bold=True, ha="right"
        )
        paper.text(inside.left + 16, middle, clock(stop.start_min), _TEXT_PT)
        y = self._draw_lines(paper, y, row.heading, _TEXT_PT, bold=True)
        paper.text(self._name.right, middle, row.aside, _SMALL_PT, ha="right")
        kg = [f"{stop.kg[i]:,.0f}" if stop.kg and stop.kg[i] else "" for i in self._streams]
        km = f"{stop.km:.1f}" if stop.km or stop.kg else ""
        for box, amount in zip(self._amounts, [*kg, km], strict=True):
            paper.text(box.right - 1, middle, amount, _TEXT_PT, ha="right")
        y = self._draw_lines(paper, y, row.details, _SMALL_PT)
        self._draw_lines(paper, y, row.notes, _TEXT_PT)
        paper.rule(inside.left, inside.right, top + row.height_mm)
        return top + row.height_mm

    def _draw_lines(
        self,
        paper: Paper,
        top: float,
        lines: list[str],
        size: int,
        *,
        bold: bool = False,
        color: str = LIGHT.ink,
    ) -> float:
        pitch = _PITCH_MM[size]
        for i, line in enumerate(lines):
            paper.text(self._name.left, top + (i + 0.5) * pitch, line, size, bold=bold, color=color)
        return top + len(lines) * pitch

    def _draw_foot(self, paper: Paper, page: str) -> None:
        inside = self._inside
        foot = Box(inside.left, inside.bottom - 5, inside.width - 28, 6)
        paper.paragraph(foot, self._foot, 6, color=LIGHT.muted)
        paper.text(inside.right, foot.top + 1.4, page, 7, color=LIGHT.muted, ha="right")
