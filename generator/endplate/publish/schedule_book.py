"""A job's beam list with a mark for each end, and its bill of material."""

import io
import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import date, time
from typing import Any

import numpy as np

from endplate.flexible.joint import FlexibleDetail
from endplate.moment.costs import pieces
from endplate.moment.joint import MomentJoint
from endplate.publish.drawing import hole_positions
from endplate.publish.excel import workbook
from endplate.publish.wording import APPROVAL, piece, weld_words
from endplate.shop.shop import Shop
from endplate.shop.table import TEXT, Table
from endplate.standards.materials import Weld
from endplate.sweep import frame
from endplate.sweep.frame import Frame

Part = FlexibleDetail | MomentJoint


@dataclass(frozen=True)
class Assigned:
    """The outcome for one beam end. `note` is the reason when there is no mark."""

    mark: str = ""
    cost: float | None = None
    note: str = ""
    part: Part | None = None
    support_thickness: float | None = None


def _items(part: Part, shop: Shop) -> Iterator[tuple[str, str, str, float, float]]:
    """Kind, description, unit, quantity and cost of what one end uses."""
    units, prices = shop.units, shop.prices
    detail = part if isinstance(part, FlexibleDetail) else part.detail
    holes, length = len(hole_positions(detail)), float(detail.length)

    def weld(item: Weld, run: float, cost: float) -> tuple[str, str, str, float, float]:
        return "Weld", weld_words(item, units), units.label("length"), units.out(run, "length"), cost

    layout = f"{holes} × {units.size(detail.bolt.hole)} holes, gage {units.size(detail.gage)}"
    if isinstance(detail, FlexibleDetail):
        layout += f", pitch {units.size(detail.pitch)}"
    else:
        layout += f", {detail.configuration} for {part.beam.section.name if isinstance(part, MomentJoint) else ''}"
    cost = prices.of_plate(detail.plate, length * detail.width, holes)
    yield "Plate", f"{piece(detail.plate, units, detail.width, length)}, {layout}", "each", 1, cost
    yield (
        "Bolt",
        f"{units.bolt_size(detail.bolt.diameter)} {detail.bolt.label}",
        "each",
        holes,
        holes * detail.bolt.price,
    )
    if isinstance(part, FlexibleDetail):
        yield weld(part.weld, 2 * length, 2 * length * part.weld.price)
        return
    for item in pieces(part):
        if item.plate is not None and item.plate.thickness > 0:
            words = f"{item.name}, {piece(item.plate, units, *map(float, item.sides))}"
            yield "Plate", words, "each", float(item.count), float(item.plate_cost(prices))
        if item.thickness > 0:
            yield weld(item.weld, float(item.weld_length), float(item.weld_cost(prices)))


def bill(shop: Shop, ends: Sequence[tuple[Assigned, int]]) -> Frame:
    """Plates, bolts and weld for these ends, each with its quantity."""
    counts: Counter[tuple[str, float | None]] = Counter()
    parts = {}
    for end, quantity in ends:
        if end.part is not None and quantity:
            counts[end.mark, end.cost] += quantity
            parts[end.mark, end.cost] = end.part
    totals: dict[tuple[str, str, str], Any] = {}
    for key, count in counts.items():
        for kind, words, unit, amount, cost in _items(parts[key], shop):
            totals[kind, words, unit] = totals.get((kind, words, unit), 0) + count * np.array([amount, cost])
    lines = sorted(totals, key=lambda line: (("Plate", "Bolt", "Weld").index(line[0]), line[1]))
    found = {name: frame.texts(line[index] for line in lines) for index, name in enumerate(("kind", "item", "unit"))}
    return found | {
        name: np.array([totals[line][index] for line in lines]) for index, name in enumerate(("quantity", "cost"))
    }


def schedule_workbook(table: Table, outcomes: Mapping[int, Sequence[Assigned]], lines: Frame, shop: Shop) -> bytes:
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
        note = f"Total cost {lines['cost'].sum():,.2f}{' at example prices' * shop.example_prices}. "
        note += f"Loads are taken as {shop.standard.load_name}, and as uniform unless a Load type says otherwise. "
        note += f"{unmarked} listed ends have no mark and are not in this bill. " * bool(unmarked) + APPROVAL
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
