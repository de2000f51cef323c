"""An Excel 97 workbook (.xls) as sheets, by way of xlrd, which gives the cells' formats too."""

import io
from pathlib import Path
from typing import Any

from endplate.inputs.sheets.number_formats import as_shown
from endplate.inputs.sheets.sheet import Looks, Sheet, within_limits


def xls_sheets(path: Path, data: bytes) -> list[Sheet]:
    """Every worksheet, hidden ones included."""
    import xlrd

    book = xlrd.open_workbook(file_contents=data, formatting_info=True, ragged_rows=True, logfile=io.StringIO())

    def value(cell: Any) -> Any:
        if cell.ctype == xlrd.XL_CELL_DATE:
            return xlrd.xldate_as_datetime(cell.value, book.datemode)
        if cell.ctype == xlrd.XL_CELL_ERROR:
            return xlrd.error_text_from_code[cell.value]
        if cell.ctype == xlrd.XL_CELL_BOOLEAN:
            return bool(cell.value)
        return as_shown(cell.value, book.format_map[book.xf_list[cell.xf_index].format_key].format_str)

    sheets = []
    for page in book.sheets():
        rows = within_limits((map(value, cells) for cells in page.get_rows()), f"{path}, sheet {page.name}")
        looks = Looks(
            hidden=page.visibility != 0,
            hidden_rows={row for row, info in page.rowinfo_map.items() if info.hidden},
            hidden_columns={column for column, info in page.colinfo_map.items() if info.hidden},
            struck={
                (row, column)
                for row, cells in enumerate(rows)
                for column in range(len(cells))
                if book.font_list[book.xf_list[page.cell_xf_index(row, column)].font_index].struck_out
            },
            merged=[((top, left), (bottom - 1, right - 1)) for top, bottom, left, right in page.merged_cells],
        )
        sheets.append(Sheet(path=path, name=page.name, rows=rows, looks=looks))
    return sheets
