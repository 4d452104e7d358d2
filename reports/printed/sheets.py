"""A sheet for each shift: its maps, its stops to tick off, and the streets between them."""

import zipfile
from collections.abc import Iterator, Sequence
from io import BytesIO
from pathlib import Path

from ...core.log.excerpt import Excerpt
from ...core.progress import Progress
from ...core.text import clock, tr
from ...maps.page import captions
from ..crew import CrewShift, ListedStop, crew_shifts, file_stems, left_lines, stops_left_out
from ..fonts import fonts_to_install
from ..qr import qr_svg
from .basemap import small_print
from .drawing import Size
from .shift_maps import detail_map, detail_runs, fits_one_detail, is_crowded, overview_map
from .typeset import Content, Typesetter

_WIDTH_MM = 186
_DETAIL = Size(_WIDTH_MM, 118)
_NUMBERED_EVERY = 5
"""Which stops have their number on a crowded map that no detail follows."""
_STOPS_A_BATCH = 250
"""Typst holds all that it sets in memory, and cannot be cancelled, so it is given a part a time."""


def write_sheets(excerpt: Excerpt, path: Path, progress: Progress) -> list[str]:
    """Write one PDF file, in which each shift begins a page."""
    shifts = crew_shifts(excerpt)
    title = captions.title(excerpt)
    typesetter = Typesetter("sheets")
    parts = []
    done = 0
    for batch in _batches(shifts):
        progress(done / len(shifts))
        done += len(batch)
        left = left_lines(excerpt) if done == len(shifts) else []
        parts.append(_set(typesetter, batch, title, left))
    path.write_bytes(_bound(parts, title))
    return [*stops_left_out(excerpt), *fonts_to_install(typesetter.lacking)]


def write_sheets_apart(excerpt: Excerpt, path: Path, progress: Progress) -> list[str]:
    """Write an archive with a PDF file for each shift."""
    shifts = crew_shifts(excerpt)
    typesetter = Typesetter("sheets")
    with zipfile.ZipFile(path, "w") as archive:
        for done, (shift, name) in enumerate(zip(shifts, file_stems(shifts), strict=True)):
            progress(done / len(shifts))
            title = f"{shift.title} · {shift.when}"
            archive.writestr(f"{name}.pdf", _set(typesetter, [shift], title))
    return [*stops_left_out(excerpt), *fonts_to_install(typesetter.lacking)]


def _batches(shifts: list[CrewShift]) -> Iterator[list[CrewShift]]:
    batch: list[CrewShift] = []
    for shift in shifts:
        if sum(len(each.stops) for each in batch) >= _STOPS_A_BATCH:
            yield batch
            batch = []
        batch.append(shift)
    yield batch


def _bound(parts: list[bytes], title: str) -> bytes:
    """Return several PDF files as one."""
    if len(parts) == 1:
        return parts[0]
    from pypdf import PdfWriter

    whole = PdfWriter()
    for part in parts:
        whole.append(BytesIO(part))
    whole.add_metadata({"/Title": title})
    whole.write(file := BytesIO())
    return file.getvalue()


def _set(
    typesetter: Typesetter, shifts: list[CrewShift], title: str, left: Sequence[str] = ()
) -> bytes:
    """Ask the template how much room the lists leave, draw the maps to fit, and set the pages."""
    sheets = [_sheet(shift) for shift in shifts]
    heights_mm = typesetter.answer({"sheets": sheets})
    maps = [_maps(shift, Size(_WIDTH_MM, mm)) for shift, mm in zip(shifts, heights_mm, strict=True)]
    content = {
        "title": title,
        "sheets": sheets,
        "maps": maps,
        "left": {"title": tr("Due, and on no route"), "lines": left},
        "small-print": small_print(shifts[0].log.scenario),
        "page-of": tr("Page {page} of {pages}", page="{page}", pages="{pages}"),
    }
    return typesetter.pdf(content)


def _sheet(shift: CrewShift) -> Content:
    amounts = [stop.kg for stop in shift.stops if stop.kg]
    streams = shift.log.scenario.streams
    carried = [i for i in range(len(streams)) if any(kg[i] for kg in amounts)]
    caption = tr("Scan to mark the stops on a phone")
    return {
        "title": shift.title,
        "facts": [shift.when, *shift.figures],
        "remarks": shift.remarks,
        "link": {"code": qr_svg(shift.link), "caption": caption} if shift.link else None,
        "titles": [tr("Stop"), tr("Time"), tr("Place")],
        "amounts": [*((tr(streams[i].label), tr("kg")) for i in carried), ("", tr("km"))],
        "rows": [_row(call, carried) for call in shift.calls],
    }


def _row(call: ListedStop, streams: list[int]) -> Content:
    stop = call.stop
    kg = [f"{stop.kg[i]:,.0f}" if stop.kg and stop.kg[i] else "" for i in streams]
    return {
        "way": call.way,
        "has-tick": stop.kind in ("collect", "unload", "break"),
        "number": str(stop.number or ""),
        "time": clock(stop.start_min),
        "heading": call.heading,
        "details": call.details,
        "amounts": [*kg, f"{stop.km:.1f}" if stop.km or stop.kg else ""],
        "note": call.notes and tr("Note: {text}", text=call.notes),
    }


def _maps(shift: CrewShift, size: Size) -> Content:
    """Return a shift's first map, and the details that follow its list."""
    numbered = [call for call in shift.calls if call.stop.number]
    runs = []
    if not is_crowded(shift, size):
        first = overview_map(size, shift, numbered)
    elif fits_one_detail(shift, size):
        first = detail_map(size, shift, shift.calls)
    elif shift.log.by_road:  # without streets to show, a detail tells no more than the list does
        runs = detail_runs(shift, _DETAIL)
        starts = [next(call for call in run if call.stop.number) for run in runs]
        first = overview_map(size, shift, starts)
    else:
        some = [numbered[0], *numbered[_NUMBERED_EVERY - 1 :: _NUMBERED_EVERY]]
        first = overview_map(size, shift, some)
    note = tr("The last pages show the stops in detail, from each of these numbers on.")
    return {
        "first": first.content(),
        "note": note if runs else "",
        "details": [(_caption(run), detail_map(_DETAIL, shift, run).content()) for run in runs],
    }


def _caption(run: Sequence[ListedStop]) -> str:
    numbers = [call.stop.number for call in run if call.stop.number]
    if len(numbers) == 1:
        return f"{tr('Stop')} {numbers[0]}"
    return tr("Stops {first} to {last}", first=numbers[0], last=numbers[-1])
