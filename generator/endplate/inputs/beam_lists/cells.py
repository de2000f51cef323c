"""The cells of one row, by what their columns mean."""

import math
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from endplate.core.units import unit_factor
from endplate.errors import InputError
from endplate.inputs.beam_lists.beams import Remarks
from endplate.inputs.beam_lists.blocks import Block, ListColumn
from endplate.inputs.beam_lists.headings import KINDS_OF, UNKNOWN
from endplate.inputs.beam_lists.options import ListOptions, flag
from endplate.inputs.beam_lists.vocabulary import (
    BASIS_WORDS,
    FACTORED_NOTE,
    SERVICE_NOTE,
)
from endplate.inputs.headed_table import BLANKS, clean
from endplate.inputs.numbers import quantity
from endplate.inputs.sheets.sheet import Sheet, Uncalculated, column_letters


@dataclass(frozen=True)
class Setting:
    """What a sheet's titles and notes say of all its rows."""

    bases: frozenset[str]
    factors: Mapping[str, float]
    """For each kind of quantity, the unit of a bare number."""
    mark: str
    """The decimal mark."""


class RowCells:
    """What goes wrong becomes a refusal in `remarks`."""

    def __init__(self, sheet: Sheet, row: int, block: Block, setting: Setting, options: ListOptions) -> None:
        self.sheet, self.row, self.block, self.setting, self.options = sheet, row, block, setting, options
        self.remarks = Remarks()
        self.filled: dict[str, list[tuple[ListColumn, Any]]] = {}
        for column, value in zip(block.columns, sheet.shown(row), strict=False):
            if clean(value).casefold() not in BLANKS:
                self.filled.setdefault(column.meaning.what, []).append((column, value))

    def _place(self, column: ListColumn) -> str:
        return f"row {self.row + 1}, cell {column_letters(column.index)}{self.row + 1} ({column.label})"

    @contextmanager
    def _refusing(self, column: ListColumn | None = None) -> Iterator[None]:
        try:
            yield
        except InputError as error:
            self.remarks.refuse(f"{self._place(column)}: {error}" if column else str(error))

    def _number(self, column: ListColumn, value: Any, kind: str) -> float:
        if isinstance(value, Uncalculated):
            raise InputError(f"the formula {value} was never calculated; open the workbook in Excel and save it")
        factor = unit_factor(column.meaning.unit, kind) if column.meaning.unit and kind != "number" else None
        value = clean(value) if isinstance(value, str) else value
        return quantity(value, kind, factor or self.setting.factors[kind], self.setting.mark)

    def _of(self, what: str, side: str = "") -> list[tuple[ListColumn, Any]]:
        """The filled cells for this end, or failing them those for both."""
        cells = self.filled.get(what, [])
        return [each for each in cells if each[0].meaning.side == side] or [
            each for each in cells if not each[0].meaning.side
        ]

    def _single(self, what: str, side: str, read: Callable[[ListColumn, Any], Any]) -> Any:
        """The one value of a meaning; None if there is none. Two columns must agree."""
        if what not in self.filled:
            return None
        found = []
        for column, value in self._of(what, side):
            with self._refusing(column):
                found.append((read(column, value), column, clean(value)))
        for other, column, text in found[1:]:
            first, first_column, first_text = found[0]
            if not (other == first or (isinstance(other, float) and math.isclose(other, first, rel_tol=0.005))):
                both = f"{first_column.label} ({first_text}) and {column.label} ({text})"
                self.remarks.refuse(
                    f"{both} both give the {what}; leave one out, as with {flag('ignore', column.label)}"
                )
        return found[0][0] if found else None

    def _text(self, what: str, side: str = "") -> str:
        return str(self._single(what, side, lambda _, value: clean(value)) or "") if what in self.filled else ""

    def _size(self, what: str, side: str = "") -> float | None:
        if what not in self.filled:
            return None
        found: float | None = self._single(what, side, partial(self._number, kind=KINDS_OF[what]))
        return found

    def _basis(self, column: ListColumn, tag: str) -> str:
        """A load's level: by the user's word, or else by its cell, its heading, its row and the sheet's notes."""
        meaning = column.meaning
        if meaning.part or (column.mapped and meaning.basis):
            return meaning.basis
        of_row = self._text("basis").casefold()
        row = {BASIS_WORDS.get(of_row)} - {None} or bases_in(of_row)
        if of_row and not row:
            raise InputError(f"the basis {of_row!r} is neither LRFD nor ASD")
        for _, value in (*self.filled.get("remark", ()), *self.filled.get(UNKNOWN, ())):
            text = clean(value).casefold()
            row |= {BASIS_WORDS[text]} if text in BASIS_WORDS else bases_in(text)
        labelled = any(each.meaning.part or each.meaning.basis == "service" for each in self.block.columns)
        said = {meaning.basis, BASIS_WORDS.get(tag.casefold(), "")} - {""}
        if not said:
            said = {str(each) for each in row} or set(self.setting.bases)
        elif not labelled and (row or (not tag and self.setting.bases == {"service"})):
            said |= {str(each) for each in row} or {"service"}
        if len(said) > 1:
            choices = " or ".join(
                flag("map", f"{column.label}={replace(meaning, basis=each).words}") for each in sorted(said)
            )
            raise InputError(f"the list calls this both a factored and a service load; say which with {choices}")
        return "".join(said)

    def _not_designed(self, column: ListColumn, value: Any, about: str, side: str = "") -> None:
        self.remarks.refuse(
            f"{column.label} ({clean(value)}) gives {about}, which was not designed for; "
            f"if it does not matter, add {flag('ignore', column.label)}",
            side,
        )


def bases_in(text: str) -> set[str]:
    """The levels of load that a title or a note speaks of."""
    return {name for name, words in (("factored", FACTORED_NOTE), ("service", SERVICE_NOTE)) if words.search(text)}
