"""The tables of a web page as a sheet. Many programs' .xls reports are such pages."""

from collections import Counter
from html.parser import HTMLParser
from pathlib import Path

from endplate.errors import InputError
from endplate.inputs.sheets.sheet import MAX_COLUMNS, MAX_ROWS, Cell, Looks, Sheet, too_large, within_limits


class _Tables(HTMLParser):
    """Text outside a cell, such as a title, gets a row of its own."""

    def __init__(self, path: Path) -> None:
        super().__init__()
        self.path, self.rows = path, list[list[str]]()
        self.merged: list[tuple[Cell, Cell]] = []
        self.spanned: dict[int, int] = {}
        """By column, the last row that a merged cell covers."""
        self.struck: set[Cell] = set()
        self.hidden: set[int] = set()
        self.in_cell, self.open_tags = False, Counter[str]()

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        given = {name: value or "" for name, value in attrs}
        style = given.get("style", "").replace(" ", "").casefold()
        self.open_tags[tag] += 1
        if tag == "tr":
            self.rows.append([])
            self.hidden.update([len(self.rows) - 1] if "display:none" in style or "hidden" in given else [])
        elif tag in ("td", "th") and self.rows:
            self._begin_cell(
                *(int(given[name]) if given.get(name, "").isdecimal() else 1 for name in ("rowspan", "colspan"))
            )
        elif tag == "br" and self.in_cell:
            self.rows[-1][-1] += " "
        if self.in_cell and ("line-through" in style or tag in ("s", "strike", "del")):
            self.struck.add((len(self.rows) - 1, len(self.rows[-1]) - 1))

    def _begin_cell(self, down: int, across: int) -> None:
        row, cells = len(self.rows) - 1, self.rows[-1]
        while self.spanned.get(len(cells), -1) >= row:
            cells.append("")
        if len(cells) + across > MAX_COLUMNS or row > MAX_ROWS:
            raise too_large(self.path)
        if down > 1 or across > 1:
            self.merged.append(((row, len(cells)), (row + down - 1, len(cells) + across - 1)))
            self.spanned.update(dict.fromkeys(range(len(cells), len(cells) + across), row + down - 1))
        cells.append("")
        self.in_cell = True

    def handle_endtag(self, tag: str) -> None:
        self.open_tags[tag] -= 1
        self.in_cell = self.in_cell and tag not in ("td", "th", "tr", "table")

    def handle_data(self, data: str) -> None:
        if self.in_cell and self.rows[-1]:
            self.rows[-1][-1] += data
        elif data.strip() and not any(self.open_tags[tag] > 0 for tag in ("style", "script", "head")):
            self.rows.append([data])


def html_sheet(path: Path, text: str) -> Sheet:
    """All its tables, one after another."""
    tables = _Tables(path)
    tables.feed(text)
    if "table" not in tables.open_tags:
        raise InputError(f"{path}: is HTML with no table in it; open it in Excel and save it as .xlsx")
    rows = within_limits(([" ".join(cell.split()) for cell in row] for row in tables.rows), str(path))
    looks = Looks(hidden_rows=tables.hidden, struck=tables.struck, merged=tables.merged)
    return Sheet(path=path, name="", rows=rows, looks=looks)
