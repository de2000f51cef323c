"""Values from python-calamine, which does not say how cells look. Each format's own module adds that."""

import io
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from endplate.inputs.sheets.sheet import MAX_CELLS, MAX_ROWS, Cell, Looks, Sheet, too_large, within_limits


@dataclass
class Surface:
    """How one sheet looks, as it is gathered. `show` turns a cell's value into what it shows."""

    show: dict[Cell, Callable[[Any], Any]] = field(default_factory=dict)
    hidden_rows: set[int] = field(default_factory=set)
    hidden_columns: set[int] = field(default_factory=set)
    struck: set[Cell] = field(default_factory=set)
    merged: list[tuple[Cell, Cell]] = field(default_factory=list)
    last: Cell = (0, 0)
    """The greatest row and column that hold a value."""

    def holds(self, row: int, column: int, where: Path) -> None:
        """Note a value. calamine fills the whole rectangle, so one past the limits is refused before it is called."""
        self.last = max(self.last[0], row), max(self.last[1], column)
        if self.last[0] >= MAX_ROWS or (self.last[0] + 1) * (self.last[1] + 1) > MAX_CELLS:
            raise too_large(where)


def calamine_sheets(path: Path, data: bytes, surfaces: Mapping[str, Surface]) -> list[Sheet]:
    """The sheets that have these surfaces, by name."""
    from python_calamine import CalamineWorkbook, SheetVisibleEnum

    book, sheets = CalamineWorkbook.from_filelike(io.BytesIO(data)), []
    for about in (each for each in book.sheets_metadata if each.name in surfaces):
        surface = surfaces[about.name]
        rows = book.get_sheet_by_name(about.name).to_python(skip_empty_area=False)
        for (row, column), show in surface.show.items():
            if row < len(rows) and column < len(rows[row]):
                rows[row][column] = show(rows[row][column])
        looks = Looks(
            hidden=about.visible != SheetVisibleEnum.Visible,
            hidden_rows=surface.hidden_rows,
            hidden_columns=surface.hidden_columns,
            struck=surface.struck,
            merged=surface.merged,
        )
        sheets.append(
            Sheet(path=path, name=about.name, rows=within_limits(rows, f"{path}, sheet {about.name}"), looks=looks)
        )
    return sheets
