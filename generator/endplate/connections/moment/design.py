"""A moment end plate for one beam end."""

from dataclasses import replace
from typing import Any

import numpy as np

from endplate.beam.member import Beam
from endplate.connections.beam_result import BeamDesign, DesignOption
from endplate.connections.check_result import under_headings
from endplate.connections.kind import DesignJob
from endplate.connections.moment.check import moment_connection
from endplate.connections.moment.detailer import MOMENT_DETAILER
from endplate.connections.moment.mechanics.joint import Forces, MomentJoint
from endplate.connections.moment.methods.dessouki import DESSOUKI
from endplate.connections.moment.methods.procedures import size_by_procedure
from endplate.connections.moment.search import LoadGrid, MomentSearch
from endplate.connections.moment.settings import ColumnName, support_label
from endplate.connections.moment.table import MomentTable
from endplate.connections.reasons import overload
from endplate.connections.wording import piece
from endplate.core import frame
from endplate.core.units import Units
from endplate.errors import located
from endplate.inputs.beam_file import BeamFile
from endplate.inputs.document import Force, Model, Moment, SignedForce
from endplate.inputs.shop import twins_among


class MomentEnd(Model):
    """Forces at the standard's level, for a moment plate chosen by the shop's [moment] settings."""

    moment: Moment
    shear: Force
    axial: SignedForce = 0.0
    support: ColumnName | None = None
    reversing: bool | None = None


class MomentBeamFile(BeamFile):
    """A beam file's keys for a moment end plate."""

    moment: MomentEnd | None = None


def _hand_sizes(joint: MomentJoint, forces: Forces, table: MomentTable, units: Units) -> dict[str, str]:
    """The plate and bolts that each hand procedure arrives at for this layout, for an engineer to compare."""
    if table.rules.method is DESSOUKI or not joint.detail.layout.prying:
        return {}
    found, stock = {}, table.shop.stock_for(table.settings)
    for procedure in ("thick", "thin"):
        rules = replace(table.rules, procedure=procedure)
        sized = size_by_procedure(joint, forces.equivalent_moment(joint.detail), stock.plates, stock.bolts, rules)
        words = sized and f"{piece(sized.detail.plate, units)}, {units.bolt_size(sized.detail.bolt.diameter)} bolts"
        found[f"{procedure}_plate_procedure"] = f"{words} (fit not checked)" if words else "nothing in stock"
    return found


def design_moment(file: MomentBeamFile, job: DesignJob) -> BeamDesign:
    """The cheapest plate for the beam's end, and the cheapest at each thickness."""
    assert file.moment is not None
    document, shop, beam, database, end = job.document, job.shop, job.beam, job.database, file.moment
    units, name, forces = document.units(), job.name, Forces(end.moment, end.shear, end.axial)
    with located(document.place("moment", "support")):
        column = end.support.column(database, beam.steel) if end.support else None
    values: dict[str, Any] = {
        "shape": beam.section.name,
        "steel": beam.steel.grade,
        "standard": shop.standard.title,
        "support": support_label(column),
    }
    values |= under_headings(
        units, moment=(end.moment, "moment"), shear=(end.shear, "force"), axial=(end.axial, "force")
    )
    shop = shop.model_copy(update={"twins": twins_among([beam.section, *shop.sections], shop.twins)})
    if reason := overload(beam, end.moment, end.shear):
        return BeamDesign(name, values, DesignOption({}, reason))
    settings = MomentTable(shop).settings
    if end.reversing is not None:
        settings = settings.model_copy(update={"reversing": end.reversing})
    loads, beams = LoadGrid(np.array([[end.moment]]), np.array([[[end.shear]]]), end.axial), Beam.stack([beam])
    case = {key: np.array([value]) for key, value in vars(forces).items()} | {"support": frame.texts([""])}

    def option(thickness: float | None) -> DesignOption:
        limits = {} if thickness is None else {"min_plate_thickness": thickness, "max_plate_thickness": thickness}
        table = MomentTable(shop.with_settings(MomentTable.name, settings.model_copy(update=limits)))
        search = MomentSearch(shop, table.settings, beams, loads, [column])
        code = frame.take(search.run(), slice(1))
        summary: dict[str, Any] = under_headings(units, plate_thickness=(thickness or np.nan, "length"))
        summary |= dict.fromkeys(["mark", "configuration", units.column("joint_resistance", "moment")])
        summary |= dict.fromkeys(["cost", "governs", "lightest_column"])
        if not frame.size(code):
            return DesignOption(summary, search.reasons()[0])
        detail = table.detail(frame.rows(code)[0])
        found = frame.rows(table.describe(beams, case, code, {"": column}, database))[0]
        joint, mark = MomentJoint(beam, detail, column), MOMENT_DETAILER.mark(detail)
        summary |= under_headings(units, plate_thickness=(detail.plate.thickness, "length"))
        summary |= {"mark": mark, "configuration": detail.configuration}
        summary |= under_headings(units, joint_resistance=(found["joint_resistance"], "moment"))
        summary |= {key: found[key] for key in ("cost", "governs", "lightest_column")}
        summary |= _hand_sizes(joint, forces, table, units) if thickness is None else {}
        return DesignOption(summary, "", (moment_connection(mark, joint, forces, table.rules, units),))

    thicknesses = sorted({plate.thickness for plate in shop.stock_for(settings).plates})
    return BeamDesign(name=name, beam=values, best=option(None), alternatives=tuple(map(option, thicknesses)))
