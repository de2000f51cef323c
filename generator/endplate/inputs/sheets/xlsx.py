"""An .xlsx workbook as sheets."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterable, Iterator
from itertools import repeat
from pathlib import Path
from typing import Any, cast
from xml.etree import ElementTree

from endplate.inputs.sheets.number_formats import as_shown
from endplate.inputs.sheets.sheet import (
    MAX_CELLS,
    MAX_COLUMNS,
    MAX_ROWS,
    Cell,
    Looks,
    Sheet,
    Uncalculated,
    too_large,
    within_limits,
)

_FORMULA_TAGS = (b"<f>", b"<f ", b"<f/", b":f>", b":f ", b":f/")

_HIDING = re.compile(rb'<(?:\w+:)?(row|col) ([^>]*\b(?:hidden="(?:1|true)"|(?:ht|width)="0(?:\.0*)?")[^>]*)>')
_MERGED = re.compile(rb'<(?:\w+:)?mergeCell ref="([A-Z]+\d+:[A-Z]+\d+)"')


def _chunks(archive: zipfile.ZipFile, name: str) -> Iterator[bytes]:
    """A part of a workbook in pieces that overlap, since a tag may lie across two."""
    tail = b""
    with archive.open(name) as part:
        while chunk := part.read(4_000_000):
            yield tail + chunk
            tail = chunk[-8:]


def _survey(path: Path, archive: zipfile.ZipFile) -> bool:
    """Whether a workbook has formulas. One past the limits is refused here, since parsing it would take far longer."""
    parts = [name for name in archive.namelist() if "worksheets/" in name or "sharedStrings" in name]
    for name in parts:
        rows, cells = 0, 0
        for chunk in _chunks(archive, name):
            last_value = max(chunk.rfind(end) for end in (b"</v>", b"</is>", b":v>", b":is>"))
            cells += chunk.count(b"<c ") or sum(map(chunk.count, (b"<c>", b":c ", b"<si>")))
            if cells > MAX_CELLS or (last_value >= 0 and rows + chunk.count(b"row>", 0, last_value) > MAX_ROWS):
                raise too_large(path)
            rows += chunk.count(b"row>")
    return any(tag in chunk for name in parts for chunk in _chunks(archive, name) for tag in _FORMULA_TAGS)


def sheet_parts(archive: zipfile.ZipFile, relations: str) -> dict[str, str]:
    """The archive's part for each of a workbook's relationship ids."""
    links = ElementTree.fromstring(archive.read(relations))
    targets = {link.get("Id", ""): link.get("Target", "") for link in links}
    return {key: target[1:] if target.startswith("/") else f"xl/{target}" for key, target in targets.items()}


def _looks(markup: bytes, hidden: bool, struck: set[Cell]) -> Looks:
    """openpyxl's quick reader leaves out what is hidden or merged, so those are found in the sheet's markup."""
    from openpyxl.utils import range_boundaries

    rows, columns = set[int](), set[int]()
    for tag, attributes in _HIDING.findall(markup):
        numbers = {key: int(value) for key, value in re.findall(rb'\b(r|min|max)="(\d+)"', attributes)}
        if tag == b"row":
            rows.add(numbers.get(b"r", 0) - 1)
        else:
            columns.update(range(numbers[b"min"] - 1, min(numbers[b"max"], MAX_COLUMNS)))
    ranges = (cast(tuple[int, ...], range_boundaries(text.decode())) for text in _MERGED.findall(markup))
    merged = [((top - 1, left - 1), (bottom - 1, right - 1)) for left, top, right, bottom in ranges]
    return Looks(hidden=hidden, hidden_rows=rows, hidden_columns=columns, struck=struck, merged=merged)


def _cells(page: Any, formulas: Any, stale: bool, struck: set[Cell]) -> Iterator[list[Any]]:
    """A program that cannot calculate leaves a formula's value empty, or zero with a request to recalculate."""
    page.reset_dimensions()
    written: Iterable[Any] = repeat(())
    if formulas is not None:
        formulas[page.title].reset_dimensions()
        written = formulas[page.title].iter_rows()
    for row, (cells, sources) in enumerate(zip(page.iter_rows(), written, strict=False)):
        values = [cell.value for cell in cells]
        for column, cell in enumerate(cells):
            if cell.value is not None:
                values[column] = as_shown(cell.value, cell.number_format)
                if cell.font.strike:
                    struck.add((row, column))
        for column, (cell, source) in enumerate(zip(cells, sources, strict=False)):
            if source.data_type == "f" and (
                (cell.value is None and cell.data_type != "str") or (stale and cell.value == 0)
            ):
                values[column] = Uncalculated(str(getattr(source.value, "text", source.value)))
        yield values


def xlsx_sheets(path: Path, data: bytes, archive: zipfile.ZipFile) -> list[Sheet]:
    """Every worksheet, hidden ones included."""
    import openpyxl

    has_formulas, index = _survey(path, archive), archive.read("xl/workbook.xml")
    parts = sheet_parts(archive, "xl/_rels/workbook.xml.rels")
    part_of = {
        each.get("name"): next(parts[value] for key, value in each.items() if key.endswith("}id"))
        for each in ElementTree.fromstring(index).iterfind(".//{*}sheet")
    }
    sheets = []
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # openpyxl warns of features that do not matter to values
        values = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
        formulas = openpyxl.load_workbook(io.BytesIO(data), read_only=True) if has_formulas else None
        for page in values.worksheets:
            struck: set[Cell] = set()
            cells = _cells(page, formulas, b'fullCalcOnLoad="1"' in index, struck)
            rows = within_limits(cells, f"{path}, sheet {page.title}")
            looks = _looks(archive.read(part_of[page.title]), page.sheet_state != "visible", struck)
            sheets.append(Sheet(path=path, name=page.title, rows=rows, looks=looks))
    return sheets
