"""A list with a row for each beam, under headings in the user's own words."""

import re
from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import Any

from endplate.core.units import FACTORS, SYSTEMS, unit_factor
from endplate.errors import InputError
from endplate.inputs.beam_lists.beams import BeamList, ListedBeam
from endplate.inputs.beam_lists.blocks import Block, ListColumn, blocks_of
from endplate.inputs.beam_lists.cells import Setting, bases_in
from endplate.inputs.beam_lists.headings import (
    DOUBTFUL,
    HARMLESS_COLUMN,
    IGNORED,
    KINDS_OF,
    MOMENTS,
    NOT_DESIGNED,
    UNKNOWN,
)
from endplate.inputs.beam_lists.options import ListOptions
from endplate.inputs.beam_lists.rows import RowReader
from endplate.inputs.beam_lists.shape_names import looks_like_shape
from endplate.inputs.beam_lists.vocabulary import DESIGN_NOTE, FORCE_IN_TEXT
from endplate.inputs.headed_table import clean
from endplate.inputs.numbers import decimal_mark
from endplate.inputs.sheets.sheet import Sheet, column_letters

_NOTE_UNITS = {
    "moment": r"\b(kn[ .·-]?m|kips?[ .·-]?(?:ft|in)|k-(?:ft|in)|ft[ .·-]?(?:kips?|k|lbs?))\b",
    "force": r"(?<![\d/])(?<!\d )(?<!ft[ .·-])\b(kn|kips?|lbs?)\b(?!/|[ .·-]?(?:m|ft)\b|-in)",
    "span": r"(?:\b(?:spans?|lengths?)\b[^.;,]*?|\b(?:kn|kips?)(?:,| and| &) )\b(mm|m|metres|meters|ft|feet|inches)\b",
}
_HOW = {
    UNKNOWN: "not understood: plain text in it is passed over, and a number or a shape leaves its beam unmarked",
    IGNORED: "left out, as --ignore asks",
    HARMLESS_COLUMN: "harmless, and not used",
    "remark": "remarks; one that gives a force, an angle or a cope leaves its beam unmarked",
    "level": "harmless, unless the two ends' levels differ",
    "grade": "the steel, which must be the tables'",
    "end": "not used; a row for one end of a beam is left unmarked",
    "name": "the beam's name",
}


def _row_text(sheet: Sheet, row: int) -> str:
    return " ".join(filter(None, map(clean, sheet.rows[row])))


def _setting(sheet: Sheet, block: Block, blocks: Sequence[Block], options: ListOptions) -> Setting:
    """The block's own notes speak for it. Where they are silent, those of the whole sheet do."""
    own = [_row_text(sheet, row) for row in block.notes]
    every = [sheet.name, *(_row_text(sheet, row) for each in blocks for row in each.notes)]
    bases = bases_in("\n".join(own)) or bases_in("\n".join(every))
    stated = {}
    for kind, pattern in _NOTE_UNITS.items():
        for notes in (own, every):
            units = [
                unit
                for text in notes
                if not re.search(r"(?i)weight|total", text)
                for unit in re.findall(pattern, text.casefold())
            ]
            if units and kind not in stated:
                stated[kind] = {unit_factor(unit, kind) or 1.0 for unit in units}
    if any(len(found) > 1 for found in stated.values()) and any(
        each.meaning.what in KINDS_OF and not each.meaning.unit and len(stated.get(KINDS_OF[each.meaning.what], ())) > 1
        for each in block.columns
    ):
        raise InputError(
            f"{sheet.place(block.heading_rows[0])}: the notes name more than one unit; put the unit in each heading"
        )
    named = next((each for each in SYSTEMS.values() if stated.get("force") == {each.factor("force")}), options.units)
    factors = {kind: options.units.factor(kind) for kind in ("span", "length", "number", "angle", "degrees")}
    factors |= {kind: named.factor(kind) for kind in ("force", "moment", "line_load")}
    factors |= {kind: max(found) for kind, found in stated.items()}
    numeric = [each.index for each in block.columns if each.meaning.what in KINDS_OF]
    texts = [
        clean(cell)
        for row in block.rows[:2000]
        for at in numeric
        for cell in sheet.rows[row][at : at + 1]
        if isinstance(cell, str)
    ]
    return Setting(bases=frozenset(bases), factors=factors, mark=decimal_mark(texts) if sheet.delimiter else ".")


def _how(column: ListColumn, setting: Setting, options: ListOptions) -> str:
    """How a column is read, in words."""
    meaning = column.meaning
    if meaning.what == DOUBTFUL:
        return f"either the {' or the '.join(meaning.about)}: a beam with a value in it is left unmarked"
    if meaning.what == NOT_DESIGNED:
        return f"{meaning.about[0]}, not designed for: a beam with a value in it is left unmarked"
    if meaning.what not in KINDS_OF:
        return _HOW.get(meaning.what, meaning.words)
    kind = KINDS_OF[meaning.what]
    shown = (each.label(kind) for each in SYSTEMS.values() if each.factor(kind) == setting.factors[kind])
    unit = meaning.unit or next(
        shown, next(name for name, factor in FACTORS[kind].items() if factor == setting.factors[kind])
    )
    unit = "per cent of the total uniform-load capacity" if unit == "%" else unit
    level = ""
    if kind in ("force", "moment", "line_load") and not (meaning.basis or meaning.part or meaning.unit == "%"):
        level = f", taken as {' or '.join(sorted(setting.bases)) or options.basis}"
    return f"{meaning.words}, in {unit}{level}"


def _account_for(
    sheet: Sheet, block: Block, setting: Setting, options: ListOptions, found: BeamList, seen: set[Any]
) -> None:
    for column in block.columns:
        filled = any(clean(cell) for row in block.rows for cell in sheet.rows[row][column.index : column.index + 1])
        how, hidden = _how(column, setting, options), column.index in sheet.looks.hidden_columns
        if (column.heading or filled) and (column.index, column.heading, how) not in seen:
            seen.add((column.index, column.heading, how))
            unread = column.meaning.what in (UNKNOWN, DOUBTFUL, NOT_DESIGNED)
            place = f"cell {column_letters(column.index)}{block.heading_rows[-1] + 1}"
            how = f"a hidden column; {how}" if hidden else how
            found.account(
                sheet,
                place,
                column.label,
                how,
                warn=filled and (unread or (hidden and column.meaning.what in KINDS_OF)),
            )
    for row in block.notes:
        text = _row_text(sheet, row)
        if (
            looks_like_shape(text)
            or DESIGN_NOTE.search(text)
            or (FORCE_IN_TEXT.search(text) and "total" not in text.casefold())
        ):
            found.account(sheet, f"row {row + 1}", text, "taken as a note, and was not designed for", warn=True)
        else:
            levels = " and ".join(sorted(bases_in(text)))
            found.account(
                sheet,
                f"row {row + 1}",
                text,
                f"a note that the loads are {levels}" if levels else "a title, note or total",
            )


def _tie_rows(sheet: Sheet, block: Block, beams: Sequence[ListedBeam]) -> None:
    """A beam that runs over several rows has loads that its first row does not show."""
    name, shape = block.column("name"), block.column("shape")
    for upper, lower in pairwise(beams):
        origins = [sheet.merged_from.get(each.row, {}).get(name.index) for each in (upper, lower)] if name else [None]
        carried_on = (
            shape is not None
            and not lower.beam.shape
            and not lower.name
            and any(end.shear or end.moment for end in lower.beam.ends)
        )
        if lower.row == upper.row + 1 and (carried_on or (origins[0] is not None and origins[0] == origins[1])):
            for each in (upper, lower):
                each.remarks.refuse(
                    f"rows {upper.row + 1} and {lower.row + 1} may be one beam; "
                    "give each beam one row, with a column for each end"
                )


def read_plain(sheet: Sheet, options: ListOptions, found: BeamList, presets: Mapping[str, str] | None = None) -> bool:
    """Add a sheet's beams to `found`. False if it has no heading for shapes, or nothing that gives a load."""
    blocks = blocks_of(sheet, options, presets or {})
    loaded = ("reaction", *MOMENTS, "line load", DOUBTFUL, NOT_DESIGNED, *(["span"] if options.udl else []))
    if not any(block.rows and block.column("shape") and any(map(block.column, loaded)) for block in blocks):
        return False
    found.headings[sheet], seen = [row for block in blocks for row in block.heading_rows], set[Any]()
    for block in blocks:
        setting = _setting(sheet, block, blocks, options)
        _account_for(sheet, block, setting, options, found, seen)
        readers = [RowReader(sheet, row, block, setting, options) for row in block.rows]
        beams = [reader.read() for reader in readers]
        _tie_rows(sheet, block, beams)
        shape, counted = block.column("shape"), block.column("quantity")
        for reader, listed in zip(readers, beams, strict=True):
            used = [column.index for what in (*KINDS_OF, "quantity") for column, _ in reader.filled.get(what, ())]
            found.add(listed, used, shape.index if shape else 0)
            if counted and "quantity" not in reader.filled:
                found.warnings.append(
                    f"{sheet.place(listed.row, counted.index)} ({counted.label}): is empty, and is counted as 1"
                )
            if clean(next(iter(sheet.rows[listed.row]), "")).startswith(("# ", "//")):
                listed.remarks.note("this row looks like a comment")
                found.account(
                    sheet, f"row {listed.row + 1}", listed.name, "like a comment, but is read as a beam", warn=True
                )
    return True
