"""A moment end plate for one beam end."""

from dataclasses import replace
from typing import Any

import numpy as np

from endplate.api.beam_design import BeamDesign, DesignOption
from endplate.api.connections import moment_connection
from endplate.beam.member import Beam
from endplate.errors import located
from endplate.moment.dessouki import DESSOUKI
from endplate.moment.joint import Forces, MomentJoint
from endplate.moment.procedures import size_by_procedure
from endplate.publish.results import named
from endplate.publish.wording import piece
from endplate.shop.beam_file import BeamFile, MomentEnd
from endplate.shop.database import Database
from endplate.shop.document import Document
from endplate.shop.shop import Shop, support_label, twins_among
from endplate.shop.units import Units
from endplate.sweep import frame
from endplate.sweep.marks import mark_of
from endplate.sweep.moment_search import Loads as MomentLoads
from endplate.sweep.moment_search import MomentSearch
from endplate.sweep.moment_table import MomentEngine
from endplate.sweep.reasons import overload


def _hand_sizes(joint: MomentJoint, forces: Forces, shop: Shop, units: Units) -> dict[str, str]:
    """The plate and bolts that each hand procedure arrives at for this layout, for an engineer to compare."""
    if shop.moment_rules.method is DESSOUKI or not joint.detail.layout.prying:
        return {}
    found, stock = {}, shop.stock_for(shop.moment_settings)
    for procedure in ("thick", "thin"):
        rules = replace(shop.moment_rules, procedure=procedure)
        sized = size_by_procedure(joint, forces.equivalent_moment(joint.detail), stock.plates, stock.bolts, rules)
        words = sized and f"{piece(sized.detail.plate, units)}, {units.bolt_size(sized.detail.bolt.diameter)} bolts"
        found[f"{procedure}_plate_procedure"] = f"{words} (fit not checked)" if words else "nothing in stock"
    return found


def design_moment(
    document: Document, file: BeamFile, end: MomentEnd, shop: Shop, beam: Beam, database: Database
) -> BeamDesign:
    units, name, forces = document.units(), file.name or beam.section.name, Forces(end.moment, end.shear, end.axial)
    with located(document.place("moment", "support")):
        column = end.support.column(database, beam.steel) if end.support else None
    values: dict[str, Any] = {
        "shape": beam.section.name,
        "steel": beam.steel.grade,
        "standard": shop.standard.title,
        "support": support_label(column),
    }
    values |= named(units, moment=(end.moment, "moment"), shear=(end.shear, "force"), axial=(end.axial, "force"))
    shop = shop.model_copy(update={"twins": twins_among([beam.section, *shop.sections], shop.twins)})
    if reason := overload(beam, end.moment, end.shear):
        return BeamDesign(name, values, DesignOption({}, reason))
    settings = shop.moment_settings.model_copy(update={} if end.reversing is None else {"reversing": end.reversing})
    loads, beams = MomentLoads(np.array([[end.moment]]), np.array([[[end.shear]]]), end.axial), Beam.stack([beam])
    case = {key: np.array([value]) for key, value in vars(forces).items()} | {"support": frame.texts([""])}

    def option(thickness: float | None) -> DesignOption:
        limits = {} if thickness is None else {"min_plate_thickness": thickness, "max_plate_thickness": thickness}
        engine = MomentEngine(shop.model_copy(update={"moment": settings.model_copy(update=limits)}))
        search = MomentSearch(engine.shop, beams, loads, [column])
        code = frame.take(search.run(), slice(1))
        summary: dict[str, Any] = named(units, plate_thickness=(thickness or np.nan, "length"))
        summary |= dict.fromkeys(["mark", "configuration", units.column("joint_resistance", "moment")])
        summary |= dict.fromkeys(["cost", "governs", "lightest_column"])
        if not frame.size(code):
            return DesignOption(summary, search.reasons()[0])
        detail = engine.detail(frame.rows(code)[0])
        found = frame.rows(engine.describe(beams, case, code, {"": column}, database))[0]
        joint, mark = MomentJoint(beam, detail, column), mark_of(detail)
        summary |= named(units, plate_thickness=(detail.plate.thickness, "length"))
        summary |= {"mark": mark, "configuration": detail.configuration}
        summary |= named(units, joint_resistance=(found["joint_resistance"], "moment"))
        summary |= {key: found[key] for key in ("cost", "governs", "lightest_column")}
        summary |= _hand_sizes(joint, forces, shop, units) if thickness is None else {}
        return DesignOption(summary, "", (moment_connection(mark, joint, forces, engine.shop.moment_rules, units),))

    thicknesses = sorted({plate.thickness for plate in shop.stock_for(settings).plates})
    return BeamDesign(name, values, option(None), tuple(map(option, thicknesses)))
