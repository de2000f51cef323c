"""One row of a list as a beam."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from datetime import date, time
from typing import Any

from endplate.core.constants import GREATEST_ROTATION, LONGEST_BEAM, SHORTEST_BEAM
from endplate.core.units import unit_factor
from endplate.errors import InputError
from endplate.inputs.beam_lists.beams import SIDES, ListedBeam, ScheduledBeam, ScheduledEnd
from endplate.inputs.beam_lists.blocks import ListColumn
from endplate.inputs.beam_lists.cells import RowCells
from endplate.inputs.beam_lists.headings import (
    AXIAL,
    DOUBTFUL,
    KINDS_OF,
    MOMENTS,
    NOT_DESIGNED,
    UNCLEAR_LOAD,
    UNKNOWN,
    Meaning,
)
from endplate.inputs.beam_lists.loads import Reading, design_load, of_side
from endplate.inputs.beam_lists.options import flag
from endplate.inputs.beam_lists.shape_names import drawn_shape, is_the_steel, looks_like_shape
from endplate.inputs.beam_lists.vocabulary import (
    DESIGN_NOTE,
    DESIGN_VALUE,
    FORCE_IN_TEXT,
    SIDE_WORDS,
)
from endplate.inputs.headed_table import BLANKS, clean, is_unit
from endplate.inputs.numbers import quantity
from endplate.inputs.sheets.sheet import Shown, Uncalculated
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
_EITHER_WAY = re.compile(r"(±|\+/?-) ?")
_FIXED = re.compile(r"(moment|fixed|rigid|mc)( (end[ -]?plate|connection))?")


class RowReader(RowCells):
    """Reads one row."""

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
                if either := KINDS_OF[what] == "moment" and _EITHER_WAY.match(text):
                    value = text = text[either.end() :]
                tagged = _TAGGED.fullmatch(text) if isinstance(value, str) and "(" not in text[:1] else None
                load = self._number(column, tagged[1] if tagged else value, KINDS_OF[what])
                if load < 0 and not meaning.signed and KINDS_OF[what] != "moment":
                    signed = flag("map", f"{column.label}={replace(meaning, signed=True).words}")
                    raise InputError(
                        f"{text} is negative, and may be uplift, which is not covered; "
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
                        negative=bool(either) or (load < 0 and not meaning.signed),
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

    def _moments(self, readings: Mapping[str, Sequence[Reading]], side: str) -> dict[str, Any]:
        """An end's `moment`, `sagging` and `opposite_moment`. Offices differ on signs, so a negative one reverses."""
        sizes = {what: self._design_load(found, what, side) for what, found in readings.items()}
        signs = {
            what: {each.negative for each in found if each.side in ("", side) and each.value}
            for what, found in readings.items()
        }
        both = max(sizes["reversing moment"], sizes["moment"] if True in signs["moment"] else 0.0)
        if True in signs["moment"]:
            self.remarks.end_notes[SIDES.index(side)].append("a moment with a sign is taken to act in either sense")
        return {
            "moment": max(sizes["moment"], sizes["hogging moment"], both),
            "sagging": max(sizes["sagging moment"], both),
            "opposite_moment": sizes["opposite moment"] * (-1 if True in signs["opposite moment"] else 1),
        }

    def _cope(self, side: str) -> Cope:
        top, bottom, length = (self._size(what, side) or 0.0 for what in ("top cope", "bottom cope", "cope length"))
        if min(top, bottom, length) < 0 or bool(top or bottom) != bool(length):
            self.remarks.refuse(f"the {side} cope needs a length and a depth, both above zero", side)
        return Cope(top=top, bottom=bottom, length=length)

    def _given(self, what: str, side: str) -> list[tuple[ListColumn, Any]]:
        """The cells for this end that hold more than a zero or a `no`."""
        texts = ((column, value, clean(value).casefold()) for column, value in self._of(what, side))
        return [(column, value) for column, value, text in texts if text not in _NOTHING and not _ZERO.fullmatch(text)]

    def _angle(self, what: str, side: str) -> float:
        """A skew, slope or rotation, without its sign. A slope may be a gradient."""
        greatest = 0.0
        for column, value in self._given(what, side) if what in self.filled else ():
            with self._refusing(column):
                if column.meaning.unit == "%":
                    column, value = replace(column, meaning=Meaning(what)), f"{clean(value).rstrip('%')}%"
                greatest = max(greatest, abs(self._number(column, value, KINDS_OF[what])))
                if what == "rotation" and greatest > GREATEST_ROTATION:
                    raise InputError(f"{clean(value)} is no end rotation in radians; give its unit, or leave it out")
        return greatest

    def _axial(self, side: str) -> tuple[float, float]:
        """Tension and compression. `Axial` is positive in tension; a transfer force, or one with ±, acts both ways."""
        tension = compression = 0.0
        for what in (what for what in AXIAL if what in self.filled):
            for column, value in self._given(what, side):
                with self._refusing(column):
                    either = _EITHER_WAY.match(clean(value))
                    force = self._number(column, clean(value)[either.end() :] if either else value, "force")
                    if self._basis(column, "") == "service" != self.options.basis:
                        raise InputError("a service axial force may hold wind; give the factored one")
                    both = either or what == "transfer" or (force < 0 and what != "axial")
                    pulls = force > 0 and what != "compression"
                    tension = max(tension, abs(force) if both or pulls else 0.0)
                    compression = max(compression, abs(force) if both or not pulls else 0.0)
        return tension, compression

    def _composite(self) -> bool:
        def answer(_: ListColumn, value: Any) -> bool:
            text = clean(value).casefold()
            if text in _NOTHING or _ZERO.fullmatch(text) or re.fullmatch(r"non[ -]?comp\w*|nc|bare", text):
                return False
            if not re.fullmatch(r"y|yes|true|x|c|comp\w*|[✓✔]|\d+ ?%?", text):
                raise InputError(f"{clean(value)!r} is neither yes nor no")
            return True

        found = self._single("composite", "", answer)
        return self.options.composite if found is None else bool(found)

    def _ends(self, span: float | None) -> tuple[ScheduledEnd, ScheduledEnd]:
        """Where both a load and a reaction are given, the greater shear counts."""
        (reactions, shares), (lines, _) = map(self._loads, ("reaction", "line load"))
        moments, ends = {what: self._loads(what)[0] for what in (*MOMENTS, "opposite moment")}, []
        for side in SIDES:
            line = self._design_load(lines, "line load", side)
            shear = max(self._design_load(reactions, "reaction", side), line * (span or 0.0) / 2)
            udl = max(shares.get(side, shares.get("", 0.0)), self.options.udl)
            if (line or udl) and span is None:
                self.remarks.refuse("a uniform load, or a share of the beam's capacity for one, needs a span")
            elif not (shear or udl or self.remarks.refusals[0]):
                self.remarks.refuse(f"no reaction is given for the {side} end")
            bent = self._moments(moments, side) if any(moments.values()) else {}
            fixed = bent.get("moment") or bent.get("sagging")
            if bent.get("opposite_moment") and not fixed:
                self.remarks.refuse("an opposite moment is given for an end that has no moment of its own", side)
            tension, compression = self._axial(side)
            ends.append(
                ScheduledEnd(
                    shear=shear,
                    **bent,
                    opposite_beam=self._text("opposite beam", side) if fixed else "",
                    udl=udl,
                    cope=self._cope(side),
                    support=self._text("support", side),
                    girder=self._text("girder", side),
                    column=self._text("column", side),
                    column_web=self._text("column web", side),
                    tension=tension,
                    compression=compression,
                    rotation=self._angle("rotation", side),
                    skew=self._angle("skew", side),
                )
            )
            for column, value in self._of("connection", side):
                if (
                    not (_FIXED if fixed else _SIMPLE).fullmatch(clean(value).casefold())
                    and clean(value).casefold() not in _NOTHING
                ):
                    self._not_designed(column, value, "a kind of connection", side)
        return ends[0], ends[1]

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
        differ = set(SIDES) <= levels.keys() and clean(levels["left"][1]) != clean(levels["right"][1])
        if differ and not self._given("slope", "left"):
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
        if span is not None and not SHORTEST_BEAM <= span <= LONGEST_BEAM:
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
            composite=self._composite(),
            slope=max(self._angle("slope", side) for side in SIDES),
        )
        name = next((clean(value) for _, value in self.filled.get("name", ())), "")
        return ListedBeam(sheet=self.sheet, row=self.row, name=name, beam=beam, remarks=self.remarks)

    def _overflows(self) -> bool:
        """Whether a cell beyond the headings may have been split from one under them."""
        beyond = (self.block.columns[column.index :] for column, _ in self.filled.get(UNKNOWN, ()))
        return any(not any(each.heading for each in columns) for columns in beyond)


def udl_share(percent: float) -> float:
    """A reaction in per cent of the total uniform-load capacity, as a share."""
    if not 1 < percent <= 200:
        raise InputError(f"{percent:g}% is not a likely share of the uniform-load capacity; write 50 for half of it")
    return percent / 100
