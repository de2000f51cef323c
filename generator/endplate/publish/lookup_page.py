"""index.html: the tables as one offline page. `lookup.js` follows `Book.look_up`."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from endplate.arrays import Array
from endplate.publish.basis import basis
from endplate.publish.book import NO_LINE, OUTSIDE_LOADS, OUTSIDE_SPANS, SLACK, Book, round_down
from endplate.publish.drawing import beam_top, hole_positions
from endplate.publish.pages import render
from endplate.publish.wording import LOW_SEISMIC, detail_parts
from endplate.shop.units import FACTORS
from endplate.sweep import frame
from endplate.sweep.marks import Detail


def _short(values: Array) -> Any:
    """Nested lists at nine figures, which keeps the file small and the bounds well within SLACK."""
    return (
        np.array([float(f"{value:.9g}") for value in np.nan_to_num(values).ravel().tolist()])
        .reshape(values.shape)
        .tolist()
    )


def _mark(book: Book, mark: str, detail: Detail, phrases: dict[str, int]) -> list[Any]:
    parts = [phrases.setdefault(text, len(phrases)) for text in detail_parts(detail, book.units).values()]
    holes = [round(size, 3) for hole in hole_positions(detail) if hole[1] > 0 for size in hole]
    flanges = [] if book.flexible else [getattr(detail, "depth"), getattr(detail, "flange")]  # noqa: B009
    sizes = (detail.width, detail.length, detail.bolt.hole, beam_top(detail), *flanges)
    return [mark, parts, [round(float(size), 3) for size in sizes], holes]


def _table(book: Book) -> dict[str, Any]:
    units, lines, cells = book.units, book.lines, book.cells
    number = {mark: index for index, mark in enumerate(book.details)}
    phrases: dict[str, int] = {}
    parts = [name for name in ("joint", "bolts", "weld", "plate", "web") if name in lines]
    columns = [
        [number[mark] for mark in lines["mark"].tolist()],
        _short(lines["extent"]),
        lines["reaction"].tolist(),
        np.round(lines["cost"], 2).tolist(),
        *(round_down(units.out(lines[name], "force" if book.flexible else "moment")).tolist() for name in parts),
    ]
    keyed: dict[int, list[Any]] = {}
    for key, *line in zip(lines["key"].tolist(), *columns, strict=True):
        keyed.setdefault(key, []).append(line)
    codes, reasons = frame.encode(cells["reason"].ravel())
    grid = [
        number[mark] if mark else -1 - code
        for mark, code in zip(cells["mark"].ravel().tolist(), codes.tolist(), strict=True)
    ]
    first = next(iter(book.details.values()), None)
    return {
        "name": book.name,
        "title": book.title,
        "inputs": [
            [name, units.label(kind), {u: f / units.factor(kind) for u, f in FACTORS[kind].items()}]
            for name, kind in book.inputs
        ],
        "groups": book.engine.groups,
        "levels": book.levels,
        "shearFactor": book.engine.shop.moment_settings.shear_factor,
        "spanUnit": units.label("span"),
        "spans": _short(units.out(cells["span"][:, 0, 0], "span")),
        "bounds": _short(np.column_stack([book.shapes[name] for name in ("least", "most", "moment", "shear")])),
        "momentScale": units.factor("force") * units.factor("span") / units.factor("moment"),
        "parts": parts,
        "lines": keyed,
        "cells": grid,
        "reasons": reasons,
        "partNames": list(detail_parts(first, units)) if first else [],
        "marks": [_mark(book, mark, detail, phrases) for mark, detail in book.details.items()],
        "phrases": list(phrases),
        "scope": "" if book.flexible else f"{LOW_SEISMIC} {book.engine.shop.standard.moment_note}",
    }


def lookup_page(books: Sequence[Book]) -> bytes:
    shop = books[0].engine.shop
    data = {
        "shapes": [[section.name, *section.other_names] for section in shop.sections],
        "inches": shop.units.key == "us",
        "slack": SLACK,
        "messages": {"spans": OUTSIDE_SPANS, "loads": OUTSIDE_LOADS, "none": NO_LINE},
        "tables": [_table(book) for book in books],
    }
    return render("lookup.html", shop=shop, data=data, books=[(book, basis(book.engine)) for book in books])
