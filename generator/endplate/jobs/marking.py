"""A mark for each end of each beam in a list."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from endplate.connections.check_result import number
from endplate.connections.selector import BillItem, Query, Request, Selector
from endplate.errors import InputError
from endplate.inputs.beam_lists.beams import BeamList, ListedBeam, ScheduledBeam, ScheduledEnd
from endplate.jobs.mark_finder import MarkFinder


@dataclass(frozen=True)
class Assigned:
    """The outcome for one beam end, in N and mm. Without a mark, `note` begins with the reason."""

    end: ScheduledEnd
    """With the reaction that was designed for."""
    span: float | None
    mark: str = ""
    cost: float | None = None
    note: str = ""
    items: Callable[[], Iterable[BillItem]] = tuple
    """Gives what the end takes."""
    support_thickness: float | None = None


@dataclass(frozen=True)
class MarkedBeam:
    """A listed beam with its left and right ends. `shape` is the tables' name for it, if they have it."""

    listed: ListedBeam
    shape: str
    ends: list[Assigned]


def _query(beam: ScheduledBeam, end: ScheduledEnd) -> Query:
    left, right = beam.ends
    return Query(
        shape=beam.shape,
        shear=end.shear,
        span=beam.span,
        moment=end.moment if end.moment or end.sagging else None,
        sagging=end.sagging,
        support=end.support,
        column=end.column,
        midspan=beam.midspan,
        cope=end.cope,
        girder=end.girder,
        greatest_shear=max(left.shear, right.shear),
        like_ends=left == right,
        support_required=True,
    )


def _with_reactions(listed: ListedBeam, finder: MarkFinder) -> ScheduledBeam:
    """The beam under the tables' name for its shape, with any share of its capacity turned into a force."""
    given = listed.beam
    try:
        beam = finder.beam(given.shape)
    except InputError as error:
        if given.shape or not listed.remarks.refusals[0]:
            listed.remarks.refuse(str(error))
        return given
    left, right = (replace(end, shear=shear) for end, shear in zip(given.ends, given.reactions(beam), strict=True))
    for end in (end for end, listed_end in zip((left, right), given.ends, strict=True) if end.shear > listed_end.shear):
        listed.remarks.note(f"the reaction is {100 * end.udl:g}% of the beam's total uniform-load capacity")
    return replace(given, shape=beam.section.name, ends=(left, right))


def _answered(asked: Assigned, selector: Selector, request: Request, row: dict[str, Any]) -> Assigned:
    note = "; ".join(filter(None, (row["notes"] if row["mark"] else row["reason"], asked.note)))
    if not row["mark"]:
        return replace(asked, note=note)
    return replace(
        asked,
        span=number(row["span"]),
        mark=row["mark"],
        cost=row["cost"],
        note=note,
        items=lambda: selector.bill(request, selector.table.detail(row)),
        support_thickness=number(row.get("min_support_thickness", np.nan)),
    )


def mark_job(beam_list: BeamList, finder: MarkFinder) -> list[MarkedBeam]:
    """An end that is refused gets its reasons as its note, and the rest are done."""
    job: list[MarkedBeam] = []
    asked: dict[Selector, list[tuple[list[Assigned], int, Request]]] = {}
    for listed in beam_list.beams:
        beam, ends = _with_reactions(listed, finder), list[Assigned]()
        job.append(MarkedBeam(listed=listed, shape=beam.shape, ends=ends))
        for side, (end, refusals) in enumerate(zip(beam.ends, listed.remarks.refusals, strict=True)):
            if not refusals:
                try:
                    selector = finder.selector(query := _query(beam, end))
                    request = selector.request(query)
                    asked.setdefault(selector, []).append((ends, side, request))
                except InputError as error:
                    refusals.append(str(error))
            ends.append(Assigned(end=end, span=beam.span, note="; ".join([*refusals, *listed.remarks.notes])))
    for selector, requests in asked.items():
        answers = selector.answer([request for *_, request in requests], finder.stored.marks(selector.table.name))
        for (ends, side, request), answer in zip(requests, answers, strict=True):
            ends[side] = _answered(ends[side], selector, request, answer)
    return job
