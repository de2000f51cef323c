"""A mark for each end of each beam in a job."""

from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any

from endplate.api.requests import Desk, Request
from endplate.errors import InputError
from endplate.flexible.joint import FlexibleDetail
from endplate.moment.joint import MomentJoint
from endplate.publish.files import write_file
from endplate.publish.results import number
from endplate.publish.schedule_book import Assigned, bill, schedule_workbook
from endplate.publish.stored import Stored
from endplate.shop.files import Reader
from endplate.shop.schedule import ScheduledBeam, ScheduledEnd, read_beam, read_schedule
from endplate.sweep.marks import Detail
from endplate.sweep.pair_search import SIDES

if TYPE_CHECKING:
    import pandas as pd


@dataclass(frozen=True)
class Scheduled:
    """`ends` has a row for each beam end: its `row` in the user's sheet, `end`, `quantity`, `mark`, `cost`, `note`."""

    out: Path
    ends: "pd.DataFrame"
    bill: "pd.DataFrame"
    warnings: tuple[str, ...]

    @property
    def ok(self) -> bool:
        return bool((self.ends["mark"] != "").all())


def _request(desk: Desk, beam: ScheduledBeam, end: ScheduledEnd) -> Request:
    if end.moment:
        if end.cope.present or end.girder:
            raise InputError("a moment end plate cannot be coped or framed into a girder")
        if not end.support and len(desk.shop.moment_settings.supports) > 1:
            raise InputError("a moment end needs its support: splice, or a column of the moment table")
        return desk.moment(beam.shape, end.moment, end.shear, beam.span, end.support)
    left, right = beam.ends
    return desk.flexible(
        beam.shape, end.shear, beam.span, support=end.support, midspan=beam.midspan, cope=end.cope, girder=end.girder,
        greatest=max(left.shear, right.shear), alike=left == right,
    )  # fmt: skip


def _assigned(desk: Desk, request: Request, row: dict[str, Any], details: dict[str, Detail]) -> Assigned:
    if not row["mark"]:
        return Assigned(note=row["reason"])
    if row["mark"] not in details:
        details[row["mark"]] = desk.stored.engine(request.table).detail(row)
    detail = details[row["mark"]]
    if isinstance(detail, FlexibleDetail):
        return Assigned(row["mark"], row["cost"], row["notes"], detail, number(row["min_support_thickness"]))
    return Assigned(row["mark"], row["cost"], row["notes"], MomentJoint(request.beam, detail, request.column))


def schedule(beams: str | Path, tables: str | Path, out: str | Path | None = None) -> Scheduled:
    """Mark a beam list and write it, with a bill, to `out` (default: `<name>-marks.xlsx` beside it).

    A row that cannot be read gets its fault as its note, and the rest are done. The list itself is not changed.
    """
    import pandas as pd

    path, stored = Path(beams), Stored.open(tables)
    source = path.with_name(path.name.partition("#")[0]) if not path.exists() else path
    target = Path(out) if out is not None else source.with_name(f"{source.stem}-marks.xlsx")
    if target.suffix.casefold() != ".xlsx" or (target.exists() and source.exists() and target.samefile(source)):
        raise InputError(f"{target}: the result must go to an .xlsx file other than the beam list")
    desk, reader = Desk(stored), Reader(path.parent)
    table = read_schedule(reader, path.name, desk.shop.units)
    outcomes: dict[int, list[Assigned]] = {}
    quantities: dict[int, int] = {}
    asked: dict[str, list[tuple[int, int, Request]]] = {"flexible": [], "moment": []}
    for row in table.rows():
        if row.is_note and not desk.knows(row.raw("shape")):
            continue
        try:
            beam = read_beam(row)
        except InputError as error:
            note = "; ".join(fault.removeprefix(f"{table.sheet.title}, ") for fault in error.faults)
            outcomes[row.number], quantities[row.number] = [Assigned(note=note)] * 2, 0
            continue
        outcomes[row.number], quantities[row.number] = [Assigned(), Assigned()], beam.quantity
        if "quantity" in table.headings and not row.has("quantity"):
            reader.warnings.append(f"{row.place('quantity')}: is empty, and is counted as 1")
        for side, end in enumerate(beam.ends):
            try:
                request = _request(desk, beam, end)
                asked[request.table].append((row.number, side, request))
            except InputError as error:
                outcomes[row.number][side] = Assigned(note=str(error))
    if not outcomes:
        raise InputError(f"{table.sheet.title}: no beam is listed under the headings")
    details: dict[str, Detail] = {}
    for name, requests in asked.items():
        answers = desk.answer(name, [request for *_, request in requests]) if requests else []
        for (at, side, request), answer in zip(requests, answers, strict=True):
            outcomes[at][side] = _assigned(desk, request, answer, details)
    lines = bill(desk.shop, [(end, quantities[at]) for at, ends in outcomes.items() for end in ends])
    write_file(target, schedule_workbook(table, outcomes, lines, desk.shop))
    ends = pd.DataFrame(
        {"row": at + 1, "end": side, "quantity": quantities[at], "mark": end.mark, "cost": end.cost, "note": end.note}
        for at, pair in outcomes.items()
        for side, end in zip(SIDES, pair, strict=True)
    )
    return Scheduled(target, ends, pd.DataFrame(lines), (*stored.warnings(), *reader.warnings))
