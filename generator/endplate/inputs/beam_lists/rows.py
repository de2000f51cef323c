"""One row of a list as a beam."""

import math
import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from datetime import date, time
from functools import partial
from typing import Any

from endplate.core.units import unit_factor
from endplate.errors import InputError
from endplate.inputs.beam_lists.beams import SIDES, ListedBeam, Remarks, ScheduledBeam, ScheduledEnd
from endplate.inputs.beam_lists.blocks import Block, ListColumn
from endplate.inputs.beam_lists.headings import DOUBTFUL, KINDS_OF, NOT_DESIGNED, UNCLEAR_LOAD, UNKNOWN
from endplate.inputs.beam_lists.loads import Reading, design_load, of_side
from endplate.inputs.beam_lists.options import ListOptions, flag
from endplate.inputs.beam_lists.shape_names import drawn_shape, is_the_steel, looks_like_shape
from endplate.inputs.beam_lists.vocabulary import (
    BASIS_WORDS,
    DESIGN_NOTE,
    DESIGN_VALUE,
    FACTORED_NOTE,
    FORCE_IN_TEXT,
    SERVICE_NOTE,
    SIDE_WORDS,
)
from endplate.inputs.headed_table import BLANKS, clean, is_unit
from endplate.inputs.numbers import quantity
from endplate.inputs.sheets.sheet import Sheet, Shown, Uncalculated, column_letters
from endplate.standards.materials import Cope

_NOTHING = {*BLANKS, "no", "none", "false", "n", "na", "nil", "square", "--"}
_ZERO = re.compile(r"[-+±]?0*[.,]?0+ ?(:\d+|/12|[^\d]*)")
_SHARE = re.compile(
    r"([\d.,]+) ?% ?(?:of )?(?:the )?(?:max\.? |total )?(?:u\.?[dt]\.?l\.?|uniform load)?(?: capacity)?", re.IGNORECASE
)
_TAGGED = re.compile(r"(?:[RV] ?= ?)?(.*?)[ (]*\b(asd|lrfd|service|factored|unfactored|ult|uls|sls)?\)?", re.IGNORECASE)
_MEASURE = re.compile(r"[-+±(]?[\d.,]*\d(?:[ ]?[:/][ ]?[\d.]+)?[ ]?(?:[%°'\"]|[a-z][a-z/.·-]{0,7})?\)?", re.IGNORECASE)
_SIMPLE = re.compile(
    r"((std\.?|standard|typ\.?|typical|simple|shear|pinned|pin|flex\w*|bolted|end[ -]?plate|connection|only) ?)+"
)
_FIXED = re.compile(r"(moment|fixed|rigid|mc)( (end[ -]?plate|connection))?")


@dataclass(frozen=True)
class Setting:
    """What a sheet's titles and notes say of all its rows."""

    bases: frozenset[str]
    factors: Mapping[str, float]
    """For each kind of quantity, the unit of a bare number."""
    mark: str
    """The decimal mark."""


class RowReader:
    """Reads one row. What goes wrong becomes a refusal in `remarks`."""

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
        return str(self._single(what, side, lambda _, value: clean(value)) or "")

    def _size(self, what: str, side: str = "") -> float | None:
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

    def _loads(self, what: str) -> tuple[list[Reading], dict[str, float]]:
        """The readings of one kind of load, and by side any share of the uniform-load capacity."""
        readings, shares = [], dict[str, float]()
        for column, value in self.filled.get(what, ()):
            meaning, text = column.meaning, clean(value)
            with self._refusing(column):
                share = _SHARE.fullmatch(text if "%" in text or meaning.unit != "%" else f"{text}%")
                if share and what == "reaction" and not meaning.part:
                    percent = quantity(share[1], "percent", mark=self.setting.mark)
                    shares[meaning.side] = max(udl_share(percent), shares.get(meaning.side, 0.0))
                    continue
                if text.endswith("*"):
                    raise InputError(f"{text} points to a footnote; give the load that the footnote makes of it")
                tagged = _TAGGED.fullmatch(text) if isinstance(value, str) and "(" not in text[:1] else None
                load = self._number(column, tagged[1] if tagged else value, KINDS_OF[what])
                if load < 0 and not meaning.signed:
                    cause = "a sagging moment" if what == "moment" else "uplift"
                    signed = flag("map", f"{column.label}={replace(meaning, signed=True).words}")
                    raise InputError(
                        f"{text} is negative, and may be {cause}, which is not covered; "
                        f"if the sign is only a convention, add {signed}"
                    )
                basis = self._basis(column, tagged[2] or "" if tagged else "")
                readings.append(
                    Reading(
                        value=abs(load),
                        heading=column.label,
                        cell=text,
                        side=meaning.side,
                        basis=basis,
                        part=meaning.part,
                    )
                )
        return readings, shares

    def _design_load(self, readings: Sequence[Reading], what: str, side: str) -> float:
        if not readings:
            return 0.0
        parts = {
            each.meaning.part
            for each in self.block.columns
            if each.meaning.what == what and each.meaning.side in ("", side)
        }
        with self._refusing():
            return design_load(of_side(readings, side), what, self.options, self.remarks, parts)
        return 0.0

    def _cope(self, side: str) -> Cope:
        top, bottom, length = (self._size(what, side) or 0.0 for what in ("top cope", "bottom cope", "cope length"))
        if min(top, bottom, length) < 0 or bool(top or bottom) != bool(length):
            self.remarks.refuse(f"the {side} cope needs a length and a depth, both above zero", side)
        return Cope(top=top, bottom=bottom, length=length)

    def _ends(self, span: float | None) -> tuple[ScheduledEnd, ScheduledEnd]:
        """Where both a load and a reaction are given, the greater shear counts."""
        (reactions, shares), (moments, _), (lines, _) = map(self._loads, ("reaction", "moment", "line load"))
        ends = []
        for side in SIDES:
            line = self._design_load(lines, "line load", side)
            shear = max(self._design_load(reactions, "reaction", side), line * (span or 0.0) / 2)
            udl = max(shares.get(side, shares.get("", 0.0)), self.options.udl)
            if (line or udl) and span is None:
                self.remarks.refuse("a uniform load, or a share of the beam's capacity for one, needs a span")
            elif not (shear or udl or self.remarks.refusals[0]):
                self.remarks.refuse(f"no reaction is given for the {side} end")
            moment = self._design_load(moments, "moment", side)
            ends.append(
                ScheduledEnd(
                    shear=shear,
                    moment=moment,
                    udl=udl,
                    cope=self._cope(side),
                    support=self._text("support", side),
                    girder=self._text("girder", side),
                    column=self._text("column", side),
                )
            )
            for column, value in self._of("connection", side):
                if (
                    not (_FIXED if moment else _SIMPLE).fullmatch(clean(value).casefold())
                    and clean(value).casefold() not in _NOTHING
                ):
                    self._not_designed(column, value, "a kind of connection", side)
        return ends[0], ends[1]

    def _not_designed(self, column: ListColumn, value: Any, about: str, side: str = "") -> None:
        self.remarks.refuse(
            f"{column.label} ({clean(value)}) gives {about}, which was not designed for; "
            f"if it does not matter, add {flag('ignore', column.label)}",
            side,
        )

    def _could_matter(self, value: Any, text: str) -> bool:
        """Whether a cell of an unknown column is more than plain text."""
        if isinstance(value, Uncalculated) or _MEASURE.fullmatch(text) or looks_like_shape(text):
            return True
        if is_unit(text, "force"):
            return unit_factor(text, "force") not in (None, self.setting.factors["force"])
        return bool(FORCE_IN_TEXT.search(text) or DESIGN_VALUE.search(text))

    def _refuse_the_rest(self) -> None:
        """Whatever else in the row could change the design."""
        for what in (NOT_DESIGNED, DOUBTFUL, UNKNOWN, "grade", "remark", "end"):
            for column, value in self.filled.get(what, ()):
                text, meaning = clean(value), column.meaning
                if text.casefold() in _NOTHING or _ZERO.fullmatch(text) or isinstance(value, date | time):
                    continue
                if meaning.about == (UNCLEAR_LOAD,) or (what == UNKNOWN and self._could_matter(value, text)):
                    self.remarks.refuse(
                        f"{column.label} ({text}) is not understood, and could change the design; "
                        f"add {flag('ignore', column.label)}, or {flag('map', f'{column.label}=MEANING')}"
                    )
                elif what == NOT_DESIGNED:
                    self._not_designed(
                        column, value, meaning.about[0], meaning.side if meaning.about == ("skew",) else ""
                    )
                elif what == DOUBTFUL:
                    choices = " or ".join(flag("map", f"{column.label}={each}") for each in meaning.about)
                    self.remarks.refuse(
                        f"{column.label} may be the {' or the '.join(meaning.about)}; say which with {choices}"
                    )
                elif what == "grade" and not is_the_steel(text, self.options.steel):
                    self._not_designed(column, value, f"a steel other than the tables' {self.options.steel.grade}")
                elif what == "end" and text.casefold() in {*SIDE_WORDS, "end"}:
                    self._not_designed(column, value, "one end of a beam, with no word of the other")
                elif what == "remark" and (FORCE_IN_TEXT.search(text) or DESIGN_VALUE.search(text)):
                    self._not_designed(column, value, "a force, an angle or a cope")
                elif what in ("remark", UNKNOWN) and DESIGN_NOTE.search(text):
                    self.remarks.note(f"{column.label} ({text}) was not designed for")
        levels = {column.meaning.side: (column, value) for column, value in self.filled.get("level", ())}
        if set(SIDES) <= levels.keys() and clean(levels["left"][1]) != clean(levels["right"][1]):
            self._not_designed(*levels["right"], "a slope, since the ends' levels differ")

    def _shape(self) -> str:
        found = self._single("shape", "", lambda _, value: drawn_shape(clean(value), self.options.knows))
        if found is None:
            self.remarks.refuse(f"row {self.row + 1}: no shape is given")
            return ""
        if found[1] and not is_the_steel(found[1], self.options.steel):
            self.remarks.refuse(f"the shape is in {found[1]}, and the tables are for {self.options.steel.grade}")
        return str(found[0])

    def _quantity(self) -> int:
        def count(column: ListColumn, value: Any) -> float:
            number = self._number(column, float(value) if isinstance(value, Shown) else value, "number")
            if number < 0 or number != int(number):
                raise InputError("the quantity must be a whole number, zero or more")
            return number

        found = self._single("quantity", "", count)
        return int(found) if found is not None else 0 if "quantity" in self.filled else 1

    def read(self) -> ListedBeam:
        """The beam, with every reason for giving an end no mark."""
        if self.sheet.delimiter and self._overflows():
            self.remarks.refuse(
                f"row {self.row + 1}: has more cells than the header; "
                f"put quotes round a value that holds {self.sheet.delimiter!r}"
            )
        shape, span, load_type = self._shape(), self._size("span"), self._text("load type").casefold() or "uniform"
        if span is not None and not 200 <= span <= 150_000:
            self.remarks.refuse(
                f"a span of {self.options.units.show(span, 'span')} is no beam's; check the value and its unit"
            )
        if load_type not in ("uniform", "udl", "midspan", "point"):
            self.remarks.refuse(f"the load type must be uniform or midspan, not {load_type!r}")
        self._refuse_the_rest()
        beam = ScheduledBeam(
            shape=shape,
            span=span,
            quantity=self._quantity(),
            midspan=load_type in ("midspan", "point"),
            ends=self._ends(span),
        )
        name = next((clean(value) for _, value in self.filled.get("name", ())), "")
        return ListedBeam(sheet=self.sheet, row=self.row, name=name, beam=beam, remarks=self.remarks)

    def _overflows(self) -> bool:
        """Whether a cell beyond the headings may have been split from one under them."""
        beyond = (self.block.columns[column.index :] for column, _ in self.filled.get(UNKNOWN, ()))
        return any(not any(each.heading for each in columns) for columns in beyond)


def bases_in(text: str) -> set[str]:
    """The levels of load that a title or a note speaks of."""
    return {name for name, words in (("factored", FACTORED_NOTE), ("service", SERVICE_NOTE)) if words.search(text)}


def udl_share(percent: float) -> float:
    """A reaction in per cent of the total uniform-load capacity, as a share."""
    if not 1 < percent <= 200:
        raise InputError(f"{percent:g}% is not a likely share of the uniform-load capacity; write 50 for half of it")
    return percent / 100
