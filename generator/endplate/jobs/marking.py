"""A mark for each end of each beam in a list."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any

import numpy as np

from endplate.connections.check_result import number
from endplate.connections.selector import BillItem, Query, Request, Selector
from endplate.errors import InputError
from endplate.inputs.beam_list import ScheduledBeam, ScheduledEnd, read_beam
from endplate.inputs.headed_table import HeadedTable
from endplate.jobs.mark_finder import MarkFinder


@dataclass(frozen=True)
class Assigned:
    """The outcome for one beam end. `note` is the reason when there is no mark."""

    mark: str = ""
    cost: float | None = None
    note: str = ""
    items: Callable[[], Iterable[BillItem]] = tuple
    """Gives what the end takes."""
    support_thickness: float | None = None


@dataclass(frozen=True)
class MarkedJob:
    """Each beam's left and right ends and its quantity, by its row in the list."""

    ends: dict[int, list[Assigned]]
    quantities: dict[int, int]


def _query(beam: ScheduledBeam, end: ScheduledEnd) -> Query:
    left, right = beam.ends
    return Query(
        shape=beam.shape,
        shear=end.shear,
        span=beam.span,
        moment=end.moment or None,
        support=end.support,
        midspan=beam.midspan,
        cope=end.cope,
        girder=end.girder,
        greatest_shear=max(left.shear, right.shear),
        like_ends=left == right,
        support_required=True,
    )


def _assigned(selector: Selector, request: Request, row: dict[str, Any]) -> Assigned:
    if not row["mark"]:
        return Assigned(note=row["reason"])
    return Assigned(
        mark=row["mark"],
        cost=row["cost"],
        note=row["notes"],
        items=lambda: selector.bill(request, selector.table.detail(row)),
        support_thickness=number(row.get("min_support_thickness", np.nan)),
    )


def mark_job(beam_list: HeadedTable, finder: MarkFinder, warnings: list[str]) -> MarkedJob:
    """A row that cannot be read gets its fault as its note, and the rest are done."""
    job = MarkedJob(ends={}, quantities={})
    asked: dict[Selector, list[tuple[int, int, Request]]] = {}
    for row in beam_list.rows():
        if row.is_note and not finder.knows(row.raw("shape")):
            continue
        try:
            beam = read_beam(row)
        except InputError as error:
            note = "; ".join(fault.removeprefix(f"{beam_list.sheet.title}, ") for fault in error.faults)
            job.ends[row.number], job.quantities[row.number] = [Assigned(note=note)] * 2, 0
            continue
        job.ends[row.number], job.quantities[row.number] = [Assigned(), Assigned()], beam.quantity
        if "quantity" in beam_list.headings and not row.has("quantity"):
            warnings.append(f"{row.place('quantity')}: is empty, and is counted as 1")
        for side, end in enumerate(beam.ends):
            try:
                selector = finder.selector(query := _query(beam, end))
                request = selector.request(query)
            except InputError as error:
                job.ends[row.number][side] = Assigned(note=str(error))
            else:
                asked.setdefault(selector, []).append((row.number, side, request))
    if not job.ends:
        raise InputError(f"{beam_list.sheet.title}: no beam is listed under the headings")
    for selector, requests in asked.items():
        answers = selector.answer([request for *_, request in requests], finder.stored.marks(selector.table.name))
        for (at, side, request), answer in zip(requests, answers, strict=True):
            job.ends[at][side] = _assigned(selector, request, answer)
    return job
