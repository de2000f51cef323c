"""A mark for each end of each beam in a job."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np

from endplate.connections.selector import CONDITIONS
from endplate.core.units import Units
from endplate.errors import InputError, located
from endplate.inputs.beam_lists.beams import SIDES
from endplate.inputs.beam_lists.options import ListOptions
from endplate.inputs.beam_lists.reading import read_beam_list
from endplate.inputs.beam_lists.rows import udl_share
from endplate.inputs.numbers import quantity
from endplate.inputs.reader import Reader
from endplate.inputs.sheets.opening import split_sheet_name
from endplate.jobs.bill import bill, marks_used
from endplate.jobs.mark_finder import MarkFinder
from endplate.jobs.marking import MarkedBeam, mark_job
from endplate.outputs.excel.job_workbook import schedule_workbook
from endplate.store.stored import Stored
from endplate.store.writing import write_file

if TYPE_CHECKING:
    import pandas as pd


@dataclass(frozen=True)
class Scheduled:
    """`ends` has a row for each beam end: its `sheet` and `row` in the user's file, `end`, `quantity`, `mark`, `cost`
    and `note`; the user's name for the `beam`; and the `shape`, `span`, `shear` and `moment` that were designed for, in
    the tables' units. `sagging`, `axial` and `uplift` are an analysis model's. A `special` is not a shop standard.
    The further columns are what a marked end was checked for: its support, rotation, skew, cope and so on.
    """

    out: Path
    ends: "pd.DataFrame"
    bill: "pd.DataFrame"
    warnings: tuple[str, ...]
    report: Path | None = None
    drawings: Path | None = None

    @property
    def ok(self) -> bool:
        """Whether every end has a mark."""
        return bool((self.ends["mark"] != "").all())


def _listed(values: str | Iterable[str]) -> list[str]:
    return [values] if isinstance(values, str) else list(values)


def _meanings(mapped: Mapping[str, str] | Iterable[str], ignored: Iterable[str]) -> dict[str, str]:
    pairs = [f"{key}={value}" for key, value in mapped.items()] if isinstance(mapped, Mapping) else _listed(mapped)
    meanings = dict.fromkeys(_listed(ignored), "")
    for pair in pairs:
        heading, _, meaning = (part.strip() for part in pair.rpartition("="))
        if not heading or not meaning:
            raise InputError(f'--map {pair!r}: write a heading and its meaning, as in --map "RL=live reaction"')
        if heading in meanings:
            raise InputError(f"--map {pair!r}: {heading} is mapped or ignored already")
        meanings[heading] = "" if meaning.casefold() == "ignore" else meaning
    return meanings


def _condition(value: Any, kind: str, units: Units) -> Any:
    return (value or "") if kind == "text" else units.out(value, kind) if value else 0.0


def _end_rows(job: Sequence[MarkedBeam], units: Units) -> Iterator[dict[str, Any]]:
    for beam in job:
        for side, each in zip(SIDES, beam.ends, strict=True):
            listed, end = beam.listed, each.end
            yield {
                "row": listed.row + 1,
                "end": side,
                "quantity": listed.beam.quantity,
                "mark": each.mark,
                "cost": each.cost,
                "note": each.note,
                "sheet": listed.sheet.name,
                "beam": listed.name,
                "shape": beam.shape,
                "span": units.out(each.span or np.nan, "span"),
                "shear": units.out(end.shear or np.nan, "force"),
                **{name: units.out(getattr(end, name), "moment") for name in ("moment", "sagging")},
                **{name: units.out(getattr(end, name), "force") for name in ("axial", "uplift")},
                "special": each.special,
                "name": each.name,
                **{name: _condition(each.conditions.get(name), kind, units) for name, kind in CONDITIONS.items()},
            }


def schedule(
    beams: str | Path,
    tables: str | Path,
    out: str | Path | None = None,
    *,
    map: Mapping[str, str] | Iterable[str] = (),
    ignore: Iterable[str] = (),
    sheet: Iterable[str] = (),
    udl: float | str | None = None,
    composite: bool = False,
    report: str | Path | None = None,
    drawings: str | Path | None = None,
) -> Scheduled:
    """Mark a beam list and write it, with a bill, to `out` (default: `<name>-marks.xlsx` beside it).

    An end whose load is in doubt gets no mark and says why, and the rest are done. The list itself is not changed.
    `map` gives headings their meanings, `ignore` leaves columns out, and `sheet` chooses the sheets. `udl` is a least
    reaction, in per cent of each beam's total uniform-load capacity. With `composite` the beams may be composite.
    `report` is an HTML file for the calculations, and `drawings` a folder for each mark's SVG, DXF and NC1 files
    (with a report, by default `<report>-plates` beside it).
    """
    import pandas as pd

    path, stored = Path(beams), Stored.open(tables)
    source, shop = path.with_name(split_sheet_name(path.name)[0]), stored.shop
    target = Path(out) if out is not None else source.with_name(f"{source.stem}-marks.xlsx")
    if target.suffix.casefold() != ".xlsx" or (target.exists() and source.exists() and target.samefile(source)):
        raise InputError(f"{target}: the result must go to an .xlsx file other than the beam list")
    with located("--udl"):
        share = 0.0 if udl is None else udl_share(quantity(udl, "percent"))
    options = ListOptions(
        units=shop.units,
        standard=shop.standard,
        steel=shop.steel,
        knows=cache(stored.database.knows),
        meanings=_meanings(map, ignore),
        sheets=_listed(sheet),
        udl=share,
        composite=composite,
    )
    beam_list = read_beam_list(Reader(path.parent), path.name, options)
    job = mark_job(beam_list, MarkFinder(stored))
    uses = marks_used(job)
    lines, warnings = bill(uses), (*stored.warnings(), *dict.fromkeys(beam_list.warnings))
    write_file(target, schedule_workbook(beam_list, job, uses, lines, warnings, shop))
    if report is not None:
        from endplate.outputs.html.job_report import job_report

        title = f"Connection calculations: {source.name}"
        write_file(Path(report), job_report(title, job, uses, beam_list.accounts, warnings, shop))
        drawings = drawings or Path(report).with_name(f"{Path(report).stem}-plates")
    if drawings is not None:
        from endplate.outputs.cad.job_files import write_job_files

        write_job_files(Path(drawings), [use.plate for use in uses if use.quantity], shop.units)
    return Scheduled(
        out=target,
        ends=pd.DataFrame(_end_rows(job, shop.units)),
        bill=pd.DataFrame(lines),
        warnings=warnings,
        report=None if report is None else Path(report),
        drawings=None if drawings is None else Path(drawings),
    )
