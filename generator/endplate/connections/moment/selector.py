"""Looking up a moment end plate."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from endplate.beam.member import Beam
from endplate.connections.check_result import Connection
from endplate.connections.moment.code import FIT_COLUMNS
from endplate.connections.moment.mechanics.costs import pieces
from endplate.connections.moment.mechanics.joint import Column, Forces, MomentDetail, MomentJoint
from endplate.connections.moment.search import LoadGrid, MomentSearch
from endplate.connections.moment.settings import ColumnSpec, by_every_label, support_label
from endplate.connections.moment.table import MomentTable
from endplate.connections.selector import NO_MARK, NO_SPECIAL, BillItem, Query, Request, Selector, beam_refusal
from endplate.connections.wording import piece
from endplate.core import frame
from endplate.core.arrays import firsts, runs
from endplate.core.frame import Frame
from endplate.errors import InputError, suggest
from endplate.inputs.database import Database, shape_key

ON_A_WEB = "a moment end plate on a web is not covered"
TRY_DESIGN = "`endplate design` searches the whole catalog"


def _cheapest_marks(
    table: MomentTable,
    marks: Frame,
    beams: Sequence[Beam],
    cases: Frame,
    columns: dict[str, Column | None],
    database: Database,
) -> Frame:
    """The cheapest mark that fits each beam and carries its case's forces, at a `support` named in `columns`."""
    stacked, count = Beam.stack(beams), len(beams)
    marks = frame.take(marks, np.lexsort((marks["mark"], marks["depth"])))
    first, last = (np.searchsorted(marks["depth"], stacked.section.d + slack) for slack in (-1e-6, 1e-6))
    case, offset = runs(last - first)
    code = frame.take(marks, first[case] + offset)
    splice = np.array([columns[name] is None for name in cases["support"].tolist()])
    capped = np.array([getattr(columns[name], "position", "") == "cap" for name in cases["support"].tolist()])
    reinforced = (code["column_stiffener"] >= 0) | (code["doubler"] >= 0)
    sized = code["beam_width"] > 0  # the first version's marks did not record what they were cut to fit
    suits = np.isclose(code["flange"], stacked.section.tf[case]) & ~(reinforced & splice[case])
    suits &= ((code["cap"] >= 0) == capped[case]) | ~sized
    case, code, sized = case[suits], frame.take(code, suits), sized[suits]
    results = code | table.describe(stacked.take(case), frame.take(cases, case), code, columns, database)
    fits = np.all([np.isclose(results[name], code[name], rtol=0, atol=1e-4) for name in FIT_COLUMNS], axis=0)
    results["passes"] &= fits | ~sized
    good = np.flatnonzero(results["passes"])
    good = good[np.lexsort((np.round(results["cost"][good], 6), case[good]))]
    best = good[firsts(case[good])]
    reason = frame.repeated(f"{NO_MARK} for this shape; {TRY_DESIGN}", count)
    reason[case[best]] = ""
    return frame.spread(frame.take(results, best), case[best], count) | {"reason": reason}


@dataclass(frozen=True, kw_only=True)
class MomentRequest(Request):
    """With the support. None is a splice."""

    column: Column | None


class MomentSelector(Selector):
    """Checks the marks that were cut for the beam and its column."""

    table: MomentTable

    def _other_column(self, label: str, notes: list[str]) -> Column | None:
        """A support that the table does not sweep, as a shop file would take it by default."""
        match = re.fullmatch(r"(?:column )?(.*?)(?: flange)?(?: (top|cap))?", label, re.IGNORECASE)
        assert match is not None
        if label.casefold() == "splice":
            return None
        if re.search(r"\b(web|girder)\b", label, re.IGNORECASE):
            raise InputError(ON_A_WEB)
        if not re.search(r"\d", label):
            hint = suggest(label, map(support_label, self.table.columns))
            raise InputError(f"the moment table has no support {label!r}{hint}")
        section = self.database.support(match[1])
        spec = ColumnSpec.model_validate({"shape": section.name, "position": match[2] or "continuous"})
        place = "to run on above the beam" if spec.position == "continuous" else "to end at the beam"
        notes.append(f"the {section.name} is taken {place}, with {spec.axial_ratio:g} of its squash load")
        return spec.column(Database.of("", [section]), self.shop.steel)

    def _column(self, query: Query, notes: list[str]) -> Column | None:
        columns = self.table.columns
        names = {shape_key(label): column for label, column in by_every_label(columns).items()}
        if query.support and shape_key(query.support) not in names:
            return self._other_column(query.support, notes)
        if not query.support and len(columns) > 1:
            if query.support_required:
                raise InputError("a moment end needs its support: splice, or a column of the moment table")
            notes.append(f"no support was given: this is for {support_label(columns[0])} only")
        return names[shape_key(query.support)] if query.support else columns[0]

    def request(self, query: Query) -> MomentRequest:
        """A shear that is not given is the table's, on the given span or its shortest."""
        assert query.moment is not None
        if query.cope.present or query.girder:
            raise InputError("a moment end plate cannot be coped or framed into a girder")
        if query.column_web:
            raise InputError(ON_A_WEB)
        if query.skew or query.slope:
            raise InputError(f"a {'skewed' if query.skew else 'sloping'} moment end plate is not covered")
        if query.tension and query.compression:
            raise InputError(
                "an axial force of both senses on a moment end plate is not covered; give the one to check"
            )
        if query.sagging and not self.table.settings.reversing:
            sagging = self.shop.units.show(query.sagging, "moment")
            raise InputError(f"a sagging moment of {sagging} needs reversing plates, and these tables are one-way")
        if query.column and shape_key(query.support) not in ("", shape_key(query.column)):
            raise InputError(f"the support {query.support} and the column {query.column} differ")
        query = replace(query, support=query.support or query.column, moment=max(query.moment, query.sagging))
        assert query.moment is not None
        settings, beam, notes = self.table.settings, self.beam(query.shape), list[str]()
        column, moment, shear, span = self._column(query, notes), query.moment, query.shear, query.span
        if shear is None:
            span = span or settings.spans_of(beam.section.d)[0]
            shear = float(min(settings.shear_factor * moment / span, beam.shear_resistance))
            shown_span = self.shop.units.show(span, "span")
            notes.append(f"no shear was given: taken as {settings.shear_factor:g} M/L on {shown_span}")
        if query.composite:
            notes.append("the moment is checked against the bare beam, with no help from a slab")
        case = {
            "shape": beam.section.name,
            "span": span or np.nan,
            "moment_level": float(100 * moment / beam.moment_resistance),
            "moment": moment,
            "support": support_label(column),
            "shear": shear,
            "axial": query.tension - query.compression or settings.axial,
        }
        return MomentRequest(
            beam=beam, case=case, column=column, notes=notes, refusal=beam_refusal(beam, moment, shear)
        )

    def pick(self, requests: Sequence[MomentRequest], marks: Frame) -> Frame:
        """Every mark of the beam's depth is checked."""
        names = ("support", *self.table.loads)
        cases = {name: frame.from_list([each.case[name] for each in requests]) for name in names}
        columns = {each.case["support"]: each.column for each in requests}
        return _cheapest_marks(self.table, marks, [each.beam for each in requests], cases, columns, self.database)

    def design(self, requests: Sequence[MomentRequest], holes: Mapping[str, float]) -> Frame:
        """The table's own search, for each support and axial force in turn."""
        table, groups, parts, at = self.table, dict[tuple[str, float], list[int]](), [], []
        for index, each in enumerate(requests):
            groups.setdefault((each.case["support"], each.case["axial"]), []).append(index)
        for (support, axial), mine in groups.items():
            beams, column = Beam.stack([requests[index].beam for index in mine]), requests[mine[0]].column
            cases = {n: frame.from_list([requests[index].case[n] for index in mine]) for n in ("support", *table.loads)}
            loads = LoadGrid(cases["moment"][:, None], cases["shear"][:, None, None], axial)
            found = MomentSearch(self.shop, table.settings, beams, loads, [column]).run()
            found = frame.take(found, firsts(found["case"]))
            case, code = found["case"].astype(np.intp), {name: found[name] for name in table.code.columns}
            code |= table.describe(beams.take(case), frame.take(cases, case), code, {support: column}, self.database)
            code["mark"] = table.label(code, table.detailer.mark)
            parts.append(frame.take(code, code["passes"]))
            at.append(np.array(mine)[case[code["passes"]]])
        reason = frame.repeated(NO_SPECIAL, len(requests))
        reason[np.concatenate(at)] = ""
        return frame.spread(frame.concat(parts), np.concatenate(at), len(requests)) | {"reason": reason}

    def conditions(self, request: MomentRequest, row: Mapping[str, Any]) -> dict[str, Any]:
        """The support and the axial force."""
        axial = request.case["axial"]
        return {"support": request.case["support"], "tension": max(axial, 0.0), "compression": max(-axial, 0.0)}

    def connection(self, request: MomentRequest, mark: str, detail: MomentDetail) -> Connection:
        """Under the request's forces."""
        from endplate.connections.moment.check import moment_connection

        forces = Forces(**{name: request.case[name] for name in self.table.loads})
        joint = MomentJoint(request.beam, detail, request.column)
        return moment_connection(mark, joint, forces, self.table.rules, self.shop.units)

    def bill(self, request: MomentRequest, detail: MomentDetail) -> Iterator[BillItem]:
        """The plate and its bolts, then each piece and its welds."""
        yield from self.plate_and_bolts(detail, f"{detail.configuration} for {request.beam.section.name}")
        prices = self.shop.prices
        for item in pieces(MomentJoint(request.beam, detail, request.column)):
            if item.plate is not None and item.plate.thickness > 0:
                words = f"{item.name}, {piece(item.plate, self.shop.units, *map(float, item.sides))}"
                yield BillItem(
                    kind="Plate",
                    description=words,
                    unit="each",
                    quantity=float(item.count),
                    cost=float(item.plate_cost(prices)),
                )
            if item.thickness > 0:
                yield self.weld_item(item.weld, float(item.weld_length), float(item.weld_cost(prices)))
