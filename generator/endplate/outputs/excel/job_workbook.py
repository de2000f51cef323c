"""The workbook of a job: its beam list with a mark for each end, and its bill."""

import io
import re
from collections.abc import Mapping, Sequence
from datetime import date, time

import numpy as np

from endplate.connections.wording import APPROVAL
from endplate.core.frame import Frame
from endplate.inputs.headed_table import TEXT, HeadedTable
from endplate.inputs.shop import Shop
from endplate.jobs.marking import Assigned
from endplate.outputs.excel.writer import workbook


def schedule_workbook(
    table: HeadedTable, outcomes: Mapping[int, Sequence[Assigned]], lines: Frame, shop: Shop
) -> bytes:
    """The user's sheet, values only, with our columns to the right of theirs."""
    stream, rows, units = io.BytesIO(), table.sheet.rows, shop.units
    width = max(map(len, rows))
    numeric = {heading.column for key, heading in table.headings.items() if table.fields[key].kind != TEXT}
    thickness = f"least support thickness ({units.label('length')})"
    ours = [f"{side} {name}" for side in ("Left", "Right") for name in ("mark", "cost", thickness, "note")]
    widths = [
        min(max([8, *(len(str(row[at])) for row in rows[table.header :] if at < len(row))]) + 2, 40)
        for at in range(width)
    ]
    with workbook(stream, "Connection schedule", f"{shop.name[:50]}, {shop.standard.title}") as excel:
        sheet = excel.sheet("Schedule", [*widths, *(15, 9, 11, 32) * 2])
        for number, row in enumerate(rows):
            style = excel.format("head") if number == table.header else None
            for column, value in enumerate(row):
                if isinstance(value, date | time):
                    sheet.write_datetime(
                        number,
                        column,
                        value,
                        excel.format(num_format="yyyy-mm-dd" if isinstance(value, date) else "hh:mm"),
                    )
                elif (
                    column in numeric
                    and isinstance(value, str)
                    and table.mark == "."
                    and re.fullmatch(r"(0|[1-9]\d{0,11})(\.\d+)?", value)
                ):
                    excel.write(sheet, number, column, float(value), style)
                else:
                    excel.write(
                        sheet, number, column, value if isinstance(value, int | float | None) else str(value), style
                    )
            for index, heading in enumerate(ours if number == table.header else ()):
                excel.write(sheet, number, width + index, heading, style)
            for side, end in enumerate(outcomes.get(number, ())):
                at, least = width + 4 * side, end.support_thickness
                excel.write(sheet, number, at, end.mark or "none", None if end.mark else excel.format("alert"))
                excel.write(sheet, number, at + 1, end.cost, excel.format(num_format="0.00"))
                excel.write(sheet, number, at + 2, least and float(np.ceil(units.out(least, "length") * 1000) / 1000))
                excel.write(sheet, number, at + 3, end.note, excel.format("wrap", indent=1))
        sheet.set_row(table.header, 42)
        sheet.freeze_panes(table.header + 1, 0)
        sheet.repeat_rows(table.header)
        unmarked = sum(not end.mark for ends in outcomes.values() for end in ends)
        note = f"Total cost {lines['cost'].sum():,.2f}{' at example prices' if shop.example_prices else ''}. "
        note += f"Loads are taken as {shop.standard.load_name}, and as uniform unless a Load type says otherwise. "
        note += f"{unmarked} listed ends have no mark and are not in this bill. " if unmarked else ""
        note += APPROVAL
        titled = {name.capitalize(): values for name, values in lines.items()}
        excel.table(
            "Bill",
            "Bill of plates, bolts and weld",
            note,
            titled,
            [8, 80, 7, 12, 12],
            ["", "", "", "#,##0", "#,##0.00"],
        )
    return stream.getvalue()
