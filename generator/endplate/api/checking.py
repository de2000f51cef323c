"""Every limit state of given connections, their calculation sheets and their moment-rotation curves."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np

from endplate.api.connections import applicable, beam_inputs, flexible_connection, moment_connection, symmetric_load
from endplate.beam.member import Beam
from endplate.errors import Faults, InputError
from endplate.flexible.joint import Joint, Rules
from endplate.moment import tee as tees
from endplate.moment.joint import Forces
from endplate.moment.methods import validate
from endplate.publish.calculation import Grid, calculation_sheet
from endplate.publish.csv_file import csv_chunks
from endplate.publish.curves import moment_rotation, moment_rotation_chart
from endplate.publish.files import write_file
from endplate.publish.pictures import picture
from endplate.publish.results import Check, Connection, FlexibleWorkings, Workings, number, verdict_of
from endplate.publish.wording import NOT_CHECKED
from endplate.shop.check_file import CheckFile, FlexibleEntry, MomentEntry, TeeEntry
from endplate.shop.database import Database, open_database
from endplate.shop.document import Document
from endplate.shop.files import Reader
from endplate.shop.shop import moment_rules
from endplate.shop.units import Units
from endplate.standards import STANDARDS
from endplate.standards.base import Standard
from endplate.standards.limits import least_capacity, limit

if TYPE_CHECKING:
    import pandas as pd


@dataclass(frozen=True)
class _Checker:
    file: CheckFile
    standard: Standard
    units: Units
    database: Database

    def flexible(self, mark: str, entry: FlexibleEntry) -> Connection:
        beam = Beam.of(entry.beam.section(self.database), entry.steel.steel(), self.standard)
        shear = entry.load * entry.span / 2 if entry.load is not None and entry.span else entry.shear
        detail = entry.detail(self.file.bolt(entry.bolts, self.standard))
        joint = Joint.stack([Joint(entry.end(beam, shear or 0.0, self.database), detail)])
        rules, midspan = (
            Rules(self.standard, entry.min_plate_depth, entry.structural_integrity),
            entry.load_type == "midspan",
        )
        loads = [symmetric_load(joint, rules, self.units, shear, entry.span, midspan, entry.rotation)] if shear else []
        return flexible_connection(mark, joint, rules, self.units, loads)

    def moment(self, mark: str, entry: MomentEntry) -> Connection:
        rules = moment_rules(entry, self.standard)
        validate(rules, (entry.configuration,))
        joint = entry.joint(self.file.bolt(entry.bolts, self.standard), self.standard, self.database)
        shear = np.nan if entry.shear is None else entry.shear
        return moment_connection(
            mark, joint, None if entry.moment is None else Forces(entry.moment, shear, entry.axial), rules, self.units
        )

    def tee(self, mark: str, entry: TeeEntry) -> Connection:
        standard, units = self.standard, self.units
        tee, load = entry.build(self.file.bolt(entry.bolts, standard), self.database), entry.tension or entry.moment
        sizes = ", ".join(
            f"{name} {units.size(getattr(tee, name))}" for name in ("bf", "tf", "tw", "length", "gage", "spacing")
        )
        words = (
            f"{tee.steel.grade} tee, {sizes}; {2 * tee.rows} × {units.bolt_size(tee.bolt.diameter)} {tee.bolt.label}"
        )
        depth = entry.beam.section(self.database).d if entry.beam else 0.0
        kind, force = ("moment", tees.stub_force(tee, load or 0.0, depth)) if entry.beam else ("force", load or 0.0)
        inputs = [(f"Tee ({units.label('length')})", words), *[("Load", units.show(load or 0.0, kind))] * bool(load)]
        limits = tees.hanger_limits(tee, force, standard)
        if entry.support:
            support = Beam.of(
                entry.support.section(self.database), (entry.support_steel or entry.steel).steel(), standard
            )
            limits += tees.support_limits(tee, support, force, standard)
            inputs += beam_inputs(support, units)
        strength = least_capacity(item for item in limits if item.kind == "force") * (
            depth + tee.tw if entry.beam else 1
        )
        if entry.slip_bolts:
            slip = tees.slip_moment(tee.bolt, entry.slip_bolts, depth, entry.slip_coefficient, standard)
            capacity = slip if standard.family == "aisc" else np.nan
            limits.append(
                limit("slip at the beam's flanges", "bolts", load or 0.0, capacity, slip.reference, kind="moment")
            )
            strength = np.fmin(strength, limits[-1].capacity)
        limits = applicable(limits, loaded=bool(load))
        checks = tuple(Check.of(item, units, loaded=bool(load)) for item in limits)
        scope = ["Slip: no slip_bolts were given."] * bool(entry.beam and not entry.slip_bolts)
        notes = ["Under CSA this is an adaptation of the AISC Manual's prying."] * (standard.family == "csa")
        return Connection(
            mark, "tee", verdict_of(checks), number(units.out(strength, kind)), units.label(kind), words, checks,
            {}, None, tuple(notes), (*scope, *NOT_CHECKED["tee"]), Workings(units, standard, inputs, limits),
        )  # fmt: skip


def check(file: str | Path, *, report: str | Path | None = None) -> list[Connection]:
    """Check every connection in a file: flexible plates, then moment plates, then tees.

    A failure does not stop it. With `report`, their calculation sheets are written to that HTML file.
    """
    path = Path(file)
    reader = Reader(path.parent)
    document = Document(*reader.read(path.name))
    units = document.units()
    content = document.read(CheckFile, units)
    checker = _Checker(content, STANDARDS[content.standard], units, open_database(content.database, reader, units))
    faults, found = Faults(), []
    for kind in ("flexible", "moment", "tee"):
        for index, entry in enumerate(getattr(content, kind)):
            try:
                with np.errstate(all="ignore"):
                    found.append(getattr(checker, kind)(entry.mark or f"{kind} {index + 1}", entry))
            except InputError as error:
                faults.messages += [f"{document.place(kind, index)}: {cause}" for cause in error.faults]
    if not found and not faults.messages:
        faults.add(str(path), "lists no connection; add a [[flexible]], [[moment]] or [[tee]] entry")
    faults.raise_any()
    if report is not None:
        write_report(found, report)
    return found


def write_report(
    connections: Sequence[Connection], file: str | Path, title: str = "Connection check", grids: Sequence[Grid] = ()
) -> None:
    """Write calculation sheets as one self-contained HTML file."""
    write_file(Path(file), calculation_sheet(title, connections, grids))


def curve(connection: Connection, file: str | Path | None = None) -> "pd.DataFrame":
    """A flexible plate's moment-rotation curve under the proposed, Kennedy-Hafez and Hafez models.

    With `file`, it is also written as .csv, .png or .svg.
    """
    import pandas as pd

    plate, units = connection.workings.plate, connection.workings.units
    if not isinstance(plate, FlexibleWorkings):
        raise InputError(f"{connection.mark} is not a flexible end plate, so it has no such curve")
    points = moment_rotation(plate.joint, units)
    if file is not None:
        kind = Path(file).suffix.casefold().lstrip(".")
        if kind not in ("csv", "png", "svg"):
            raise InputError(f"{file}: the name must end in .csv, .png or .svg")
        write_file(
            Path(file),
            b"".join(csv_chunks(points)) if kind == "csv" else picture(moment_rotation_chart(plate, units), kind),
        )
    return pd.DataFrame(points)
