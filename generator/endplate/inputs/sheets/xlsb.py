"""A binary Excel workbook (.xlsb) as sheets. Record numbers and layouts are those of Microsoft's [MS-XLSB]."""

import struct
import zipfile
from collections.abc import Iterator
from functools import partial
from pathlib import Path

from endplate.inputs.sheets.calamine import Surface, calamine_sheets
from endplate.inputs.sheets.number_formats import as_shown
from endplate.inputs.sheets.sheet import MAX_COLUMNS, Sheet
from endplate.inputs.sheets.xlsx import sheet_parts

ROW, FONT, FORMAT_CODE, STYLE, COLUMNS, SHEET, MERGED, CELL_STYLES = 0, 43, 44, 47, 60, 156, 176, 617
ERRORS = (3, 11)
VALUES = range(2, 12)


def _records(data: bytes) -> Iterator[tuple[int, bytes]]:
    """Each record's number and body. Its number and length come in bytes of seven bits."""
    at = 0
    while at < len(data):
        head = []
        for most in (2, 4):
            value = 0
            for shift in range(0, 7 * most, 7):
                value, at = value | (data[at] & 0x7F) << shift, at + 1
                if data[at - 1] < 0x80:
                    break
            head.append(value)
        yield head[0], data[at : (at := at + head[1])]


def _text(body: bytes, at: int) -> tuple[str, int]:
    """A string, and where it ends."""
    end = at + 4 + 2 * struct.unpack_from("<I", body, at)[0]
    return body[at + 4 : end].decode("utf-16-le"), end


def _styles(data: bytes) -> list[tuple[str, bool]]:
    """Each cell style's number format, and whether its font is struck out."""
    codes, fonts, styles, of_cells = {9: "0%", 10: "0.00%"}, [], [], False
    for number, body in _records(data):
        if number == FORMAT_CODE:
            codes[struct.unpack_from("<H", body)[0]] = _text(body, 2)[0]
        elif number == FONT:
            fonts.append(bool(body[2] & 0x08))
        elif number == STYLE and of_cells:
            code, font = struct.unpack_from("<HH", body, 2)
            styles.append((codes.get(code, ""), any(fonts[font : font + 1])))
        of_cells = of_cells or number == CELL_STYLES
    return styles


def _surface(data: bytes, styles: list[tuple[str, bool]], path: Path) -> Surface:
    surface, row = Surface(), 0
    for number, body in _records(data):
        if number == ROW:
            (row,) = struct.unpack_from("<I", body)
            if body[11] & 0x10:
                surface.hidden_rows.add(row)
        elif number in VALUES:
            column, style = struct.unpack_from("<II", body)
            code, struck = styles[style & 0xFFFFFF] if styles else ("", False)
            surface.holds(row, column, path)
            surface.show[row, column] = (lambda _: "#ERROR") if number in ERRORS else partial(as_shown, code=code)
            if struck:
                surface.struck.add((row, column))
        elif number == COLUMNS and body[16] & 0x01:
            first, last = struct.unpack_from("<II", body)
            surface.hidden_columns.update(range(first, min(last + 1, MAX_COLUMNS)))
        elif number == MERGED:
            top, bottom, left, right = struct.unpack_from("<4I", body)
            surface.merged.append(((top, left), (bottom, right)))
    return surface


def xlsb_sheets(path: Path, data: bytes, archive: zipfile.ZipFile) -> list[Sheet]:
    """Every worksheet, hidden ones included."""
    styles = _styles(archive.read("xl/styles.bin")) if "xl/styles.bin" in archive.namelist() else []
    parts, surfaces = sheet_parts(archive, "xl/_rels/workbook.bin.rels"), {}
    for number, body in _records(archive.read("xl/workbook.bin")):
        if number == SHEET:
            link, end = _text(body, 8)
            if "worksheets/" in parts[link]:
                surfaces[_text(body, end)[0]] = _surface(archive.read(parts[link]), styles, path)
    return calamine_sheets(path, data, surfaces)
