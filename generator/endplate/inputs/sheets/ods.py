"""An OpenDocument spreadsheet (.ods) as sheets."""

import re
import zipfile
from functools import partial
from pathlib import Path
from typing import Any
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

from endplate.core.units import CURRENCY
from endplate.inputs.sheets.calamine import Surface, calamine_sheets
from endplate.inputs.sheets.sheet import MAX_COLUMNS, Sheet, Shown


def _attributes(element: Element) -> dict[str, str]:
    return {key.rpartition("}")[2]: value for key, value in element.items()}


def _as_displayed(displayed: str, value: Any) -> Any:
    """A cell keeps the text that it displays, whose figures may be rounded. The value gives them in full."""
    match = re.fullmatch(r"(\D*?)[-−]?\d[\d.,\s']*?(\s*[^\d.,\s/E].*)?", CURRENCY.sub("", displayed).strip(" \xa0()"))
    if not isinstance(value, int | float) or not match or not (match[1] or match[2]):
        return value
    after = match[2] or ""
    return Shown(value, f"{match[1]}{value * 100 if '%' in after else value:.12g}{after}")


def _surface(table: Element, struck_styles: set[str], path: Path) -> Surface:
    surface, defaults, row = Surface(), list[str](), 0
    for column in map(_attributes, table.iterfind(".//{*}table-column")):
        count = min(int(column.get("number-columns-repeated", 1)), MAX_COLUMNS - len(defaults))
        if column.get("visibility", "visible") != "visible":
            surface.hidden_columns.update(range(len(defaults), len(defaults) + count))
        defaults += [column.get("default-cell-style-name", "")] * count
    for line in table.iterfind(".//{*}table-row"):
        about, at = _attributes(line), 0
        rows = range(row, row := row + int(about.get("number-rows-repeated", 1)))
        for element in line:
            cell = _attributes(element)
            columns = range(at, at := at + int(cell.get("number-columns-repeated", 1)))
            if "value-type" not in cell:
                continue
            surface.holds(rows[-1], columns[-1], path)
            displayed = "".join(text for each in element.iterfind("{*}p") for text in each.itertext())
            for place in ((each, column) for each in rows for column in columns):
                surface.show[place] = partial(_as_displayed, displayed)
                if cell.get("style-name", "".join(defaults[place[1] : place[1] + 1])) in struck_styles:
                    surface.struck.add(place)
            down, across = (int(cell.get(f"number-{name}-spanned", 1)) - 1 for name in ("rows", "columns"))
            if down or across:
                surface.merged.append(((rows[0], columns[0]), (rows[0] + down, columns[0] + across)))
            if about.get("visibility", "visible") != "visible":
                surface.hidden_rows.update(rows)
    return surface


def ods_sheets(path: Path, data: bytes, archive: zipfile.ZipFile) -> list[Sheet]:
    """Every sheet, hidden ones included."""
    content = ElementTree.fromstring(archive.read("content.xml"))
    named = ElementTree.fromstring(archive.read("styles.xml")) if "styles.xml" in archive.namelist() else Element("")
    struck: set[str] = set()
    for style in (*named.iterfind(".//{*}style"), *content.iterfind(".//{*}style")):
        about = _attributes(style)
        inherited = "solid" if about.get("parent-style-name") in struck else "none"
        own = [_attributes(each).get("text-line-through-style") for each in style.iterfind("{*}text-properties")]
        if next(filter(None, own), inherited) != "none":
            struck.add(about.get("name", ""))
    tables = content.iterfind(".//{*}spreadsheet/{*}table")
    return calamine_sheets(path, data, {_attributes(each)["name"]: _surface(each, struck, path) for each in tables})
