"""A mark for each end of each beam in a job."""

from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

from endplate.errors import InputError
from endplate.inputs.beam_list import read_schedule
from endplate.inputs.reader import Reader
from endplate.jobs.bill import bill
from endplate.jobs.mark_finder import MarkFinder
from endplate.jobs.marking import mark_job
from endplate.outputs.excel.job_workbook import schedule_workbook
from endplate.store.stored import Stored
from endplate.store.writing import write_file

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
        """Whether every end has a mark."""
        return bool((self.ends["mark"] != "").all())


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
    reader = Reader(path.parent)
    beam_list = read_schedule(reader, path.name, stored.shop.units)
    job = mark_job(beam_list, MarkFinder(stored), reader.warnings)
    lines = bill(job)
    write_file(target, schedule_workbook(beam_list, job.ends, lines, stored.shop))
    ends = pd.DataFrame(
        {
            "row": at + 1,
            "end": side,
            "quantity": job.quantities[at],
            "mark": end.mark,
            "cost": end.cost,
            "note": end.note,
        }
        for at, pair in job.ends.items()
        for side, end in zip(("left", "right"), pair, strict=True)
    )
    return Scheduled(out=target, ends=ends, bill=pd.DataFrame(lines), warnings=(*stored.warnings(), *reader.warnings))
