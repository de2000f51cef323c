"""The Stock sheet: the standard plates, and what fewer or more of them would cost."""

import textwrap
from collections import Counter

from endplate.publish.book import Book
from endplate.publish.drawing import hole_positions
from endplate.publish.excel import NAVY, Workbook
from endplate.publish.wording import piece
from endplate.sweep.marks import plate_text
from endplate.sweep.standardize import Stocking

WIDTHS = (36, 34, 9, 9, 9, 50)


def stock_statements(stocking: Stocking) -> list[str]:
    chosen = stocking.chosen
    covered = min(chosen.covered, 0.9999) if stocking.left_out else chosen.covered
    lines = [
        f"{chosen.plates} plates cover {covered:.2%} of the weight, at {chosen.premium:.2%} over the cheapest "
        f"detail for each case. Proven gap: {stocking.gap:.2%}."
    ]
    if stocking.left_out:
        needed = " and ".join(f"{key} = {value}" for key, value in stocking.needed.items())
        lines.append(f"The limits leave out {stocking.left_out} cases that would have a design.")
        lines.append(f"Covering all takes {needed}.")
        if stocking.coverage_gap > 1e-6:
            lines.append(f"Coverage is within {stocking.coverage_gap:.2%} of the best possible.")
    if stocking.kept_previous:
        lines.append("The previous set was kept: it is within the switch threshold.")
    return lines


def write_stock(excel: Workbook, book: Book, stocking: Stocking) -> None:
    sheet, units, head = excel.sheet("Stock", WIDTHS), book.units, excel.format("head")
    percent = excel.format(num_format="0.0%")
    excel.head(sheet, "Standard stock", " ".join(stock_statements(stocking)), WIDTHS)
    excel.row(sheet, 2, ["Plates stocked, at most", "Premium on the cases covered", "Covered"], head)
    for row, point in enumerate(stocking.curve, 3):
        excel.write(sheet, row, 0, point.plates, excel.format(align="center"))
        excel.write(sheet, row, 1, point.premium, percent)
        excel.write(sheet, row, 2, point.covered, percent)
    last = 2 + len(stocking.curve)
    chart = excel.book.add_chart({"type": "scatter", "subtype": "straight_with_markers"})
    for column, name, colour in ((1, "Cost premium", NAVY), (2, "Weight covered", "#D9822B")):
        marker = {"type": "circle", "fill": {"color": colour}, "border": {"color": colour}}
        cells = {"categories": ["Stock", 3, 0, last, 0], "values": ["Stock", 3, column, last, column]}
        chart.add_series(cells | {"name": name, "line": {"color": colour}, "marker": marker, "y2_axis": column == 2})
    chart.set_x_axis({"name": "Number of plates", "min": 0})
    chart.set_y_axis({"name": "Cost premium", "num_format": "0%", "min": 0})
    chart.set_y2_axis({"name": "Weight covered", "num_format": "0%", "min": 0, "max": 1})
    chart.set_legend({"position": "bottom"})
    chart.set_size({"width": 470, "height": 290})
    sheet.insert_chart(2, 3, chart, {"x_offset": 12})

    marks: dict[str, list[str]] = {}
    for mark, detail in book.details.items():
        marks.setdefault(plate_text(detail), []).append(mark)
    uses = Counter({plate: sum(book.uses[mark] for mark in its) for plate, its in marks.items()})
    first = max(last + 2, 20)
    excel.row(sheet, first, [f"Plate ({units.label('length')})", "Holes", "Cases", "Share", "Kept", "Marks"], head)
    for row, (plate, count) in enumerate(uses.most_common(), first + 1):
        d = book.details[marks[plate][0]]
        holes = f"{len(hole_positions(d))} × {units.size(d.bolt.hole)}, gage {units.size(d.gage)}"
        sheet.set_row(row, 13 * len(textwrap.wrap(" ".join(marks[plate]), WIDTHS[-1], break_on_hyphens=False)) + 2)
        excel.row(sheet, row, [piece(d.plate, units, d.width, float(d.length)), holes, count])
        excel.write(sheet, row, 3, count / max(uses.total(), 1), percent)
        excel.write(sheet, row, 4, "yes" if plate in stocking.kept_plates else "")
        excel.write(sheet, row, 5, " ".join(marks[plate]), excel.format("wrap", valign="bottom"))
    sheet.print_area(0, 0, first + len(uses), 5)
