"""A table's workbook."""

import io
import math
from pathlib import Path
from typing import BinaryIO

import numpy as np

from endplate.flexible.joint import FlexibleDetail
from endplate.publish import excel as layout
from endplate.publish import lookup_sheet
from endplate.publish.basis import basis
from endplate.publish.book import Book
from endplate.publish.changes import Change, changes_frame
from endplate.publish.columns import COLUMNS, shown
from endplate.publish.excel import Workbook, workbook
from endplate.publish.pictures import sketch_png
from endplate.publish.series_sheets import write_series
from endplate.publish.stock_sheet import write_stock
from endplate.publish.wording import RULES, WITHDRAWN_ADVICE, detail_parts, report_form
from endplate.sweep import frame
from endplate.version import __version__

_FRACTIONS = {"plate_thickness", "plate_width", "plate_length", "gage", "bolt_diameter", "weld_size", "hole", "pitch",
              "end_distance", "edge_distance", "top_distance", "flange_weld_size", "web_weld_size", "pfi", "pfo", "pb",
              "stiffener_thickness", "column_stiffener_thickness", "doubler_thickness", "cap_thickness"}  # fmt: skip
_WIDE = {"reason": 45, "notes": 40, "mark": 16, "shape": 12, "support": 12, "governs": 18, "lightest_column": 13}
_KEYS = {
    "flexible": "end: hole to the plate's end. edge: hole to its side. top: top of the beam to the first row. "
    "The welds run the plate's length and are not returned.",
    "moment": "pfi, pfo: flange face to the nearest inner and outer row. pb: pitch of further rows. ps: row to a web "
    "stiffener. de: outer row to the plate's end. Shear rows begin pfi inside the compression flange. Stiffeners are "
    "triangles, 1.73 times as long on the beam as on the plate, with a 1 in (25 mm) landing at each tip and the corner "
    "clipped clear of the flange weld. Column stiffeners are full depth, a pair at each beam flange, their corners "
    "clipped. A doubler runs 2.5 k past each flange. Use no weld access holes.",
}


def _basis(excel: Workbook, book: Book) -> None:
    widths, row = (26, 88), 2
    sheet = excel.sheet("Basis", widths, landscape=False)
    sheet.hide_gridlines(2)
    note = f"{book.engine.shop.name}. Edition {book.edition}, made by endplate {__version__}."
    excel.head(sheet, f"Basis: {book.title.lower()}", note, widths)
    for heading, statements in basis(book.engine).items():
        sheet.set_row(row, 17)
        excel.across(sheet, row, 0, 1, heading, excel.format("band"))
        for label, text in statements:
            row += 1
            sheet.set_row(
                row, 13.5 * max(math.ceil(len(text) / (96 if label else 125)), 1 + (not text or len(label) > 28)) + 2
            )
            style = excel.format(
                "alert" if heading == "Approval" or label == "Example prices" else "wrap",
                **({} if text else {"bottom": 1}),
            )
            if label:
                excel.write(sheet, row, 0, label, excel.format("label"))
            excel.across(sheet, row, int(bool(label)), 1, text, style)
        row += 1


def _marks(excel: Workbook, book: Book) -> None:
    parts = [detail_parts(detail, book.units) for detail in book.details.values()]
    rows = {"Mark": book.marks["mark"]} | {
        name: frame.texts(p[name] for p in parts) for name in lookup_sheet.part_names(book)
    }
    if book.flexible:
        rows["Report form (mm, MPa)"] = frame.texts(
            report_form(d) for d in book.details.values() if isinstance(d, FlexibleDetail)
        )
    longest = [max([10, *map(len, values.tolist())]) for values in rows.values()]
    widths = [length + 4 if length < 22 else length // (2 if book.flexible else 3) + 7 for length in longest]
    rows |= {"Cost": book.marks["cost"], "Cases": np.array([book.uses[mark] for mark in book.details], int)}
    note = f"Sizes in {book.units.length_name}. {_KEYS[book.name]} A mark never changes its meaning."
    numbers = [layout.WRAP] * len(widths) + ["0.00", "0"]
    sheet = excel.table("Marks", "Schedule of marks", note, rows, [*widths, 9, 8], numbers)[0]
    picture = {
        "image_data": io.BytesIO(sketch_png(book.name)),
        "object_position": 2,
        "x_offset": 10,
        "description": "Key to the dimensions",
    }
    sheet.insert_image(layout.HEAD_ROWS, len(rows), "sketch.png", picture)


def _results(excel: Workbook, book: Book) -> None:
    units, columns = book.units, COLUMNS[book.name]
    rows = dict(zip((c.title(units) for c in columns), shown(book.name, book.results, units).values(), strict=True))
    formats = {"angle": "0.0000", "force": "0.0", "moment": "0.0", "span": "0.00" if units.key == "us" else "0",
               "percent": "General", "number": "0.00", "length": "0.000" if units.key == "us" else "0.0"}  # fmt: skip
    numbers = []
    for column, sizes in zip(columns, rows.values(), strict=True):
        exact = (
            units.key == "us"
            and column.name in _FRACTIONS
            and np.nanmax(np.abs(sizes * 32 - np.round(sizes * 32)), initial=0) < 1e-6
        )
        numbers.append(
            "# ??/??" if exact else "0" if column.name in ("bolt_rows", "bolt_count") else formats.get(column.kind, "")
        )
    note = "Every case. A blank does not apply. Use the filters to find the cases with no design, and why."
    if any(column.name == "joint_resistance" for column in columns):
        note = f"Rely on Joint resistance, at the far right: Resistance is the plate and tension bolts alone. {note}"
    excel.table("Results", "All results", note, rows, [_WIDE.get(c.name, 11) for c in columns], numbers, figures=6)
    if (left_out := book.left_out).size:
        first = dict(list(frame.take(rows, left_out).items())[:6])
        excel.table(
            "Left out",
            "Cases left out",
            "These have a design, but not from the standard stock.",
            first,
            [13] * 6,
            numbers[:6],
        )


def _limits(excel: Workbook, book: Book) -> list[tuple[str, int]]:
    lines, units, room = book.lines, book.units, layout.MAX_ROWS - layout.HEAD_ROWS
    first, second = (f"{name} up to ({units.label(kind)})" for name, kind in book.inputs)
    names = {
        "shape": "Shape",
        "group": "Support",
        "extent": first,
        "reaction": second,
        "mark": "Mark",
        "cost": "Cost",
        "key": "Key",
    }
    rows = {title: lines[name] for name, title in names.items()}
    note = RULES[book.name] + " The beam must also lie within the tables' spans and levels."
    sheets = excel.table(
        "Limits",
        "Limits of each mark",
        note,
        rows,
        [14, 18, 14, 14, 16, 10, 8],
        ["", "", "0.000" if book.flexible else "0.00", "General", "", "0.00", "0"],
    )
    for sheet in sheets:
        sheet.set_column(6, 6, 8, None, {"hidden": True})
    return [(sheet.get_name(), min(frame.size(lines) - part * room, room)) for part, sheet in enumerate(sheets)]


def _changes(excel: Workbook, book: Book, changes: list[Change]) -> None:
    mine = [change for change in changes if change.table in ("", book.name)]
    rows = {
        name.replace("_", " ").capitalize(): values
        for name, values in changes_frame(mine, book.units).items()
        if name != "table"
    }
    withdrawn = sum(change.change == "withdrawn" for change in mine)
    if withdrawn:
        note = f"{withdrawn:,} published marks are WITHDRAWN and come first. {WITHDRAWN_ADVICE}"
    elif mine:
        note = "From the last run that changed this table. Cases that lost their design come first."
    else:
        note = "Nothing has changed."
    widths = [14, 12, 10, 10, 7, 12, 16, 16, 9, 9, 70, 34, 8]
    numbers = ["", "", "General", "", "General", "", "", "", "0.00", "0.00", "", "", "0.00"]
    excel.table("Changes", "Changes", note, rows, widths, numbers)


def write_workbook(file: BinaryIO, book: Book, changes: list[Change], scratch: Path) -> None:
    shop = book.engine.shop
    footer = (
        f"{shop.name[:50]}, {shop.standard.title}, edition {book.edition}" + ", example prices" * shop.example_prices
    )
    with workbook(file, f"{shop.name}: {book.title}", footer, scratch) as excel:
        front = excel.sheet("Look-up", lookup_sheet.WIDTHS, landscape=False)
        _basis(excel, book)
        write_series(excel, book)
        _marks(excel, book)
        if book.computed.stocking is not None:
            write_stock(excel, book, book.computed.stocking)
        limits = _limits(excel, book)
        _results(excel, book)
        _changes(excel, book, changes)
        lookup_sheet.write_data(excel, book)
        lookup_sheet.write_lookup(excel, front, book, limits)
