"""A moment end plate for one beam end."""

from typing import Any

import numpy as np

from endplate.api.beam_design import BeamDesign, DesignOption
from endplate.api.connections import moment_connection
from endplate.beam.member import Beam
from endplate.errors import located
from endplate.moment.joint import Forces, MomentJoint
from endplate.publish.results import named
from endplate.shop.beam_file import BeamFile, MomentEnd
from endplate.shop.database import Database
from endplate.shop.document import Document
from endplate.shop.shop import Shop, support_label
from endplate.sweep import frame
from endplate.sweep.marks import mark_of
from endplate.sweep.moment_search import Loads as MomentLoads
from endplate.sweep.moment_search import MomentSearch
from endplate.sweep.moment_table import MomentEngine
from endplate.sweep.reasons import overload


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
        summary |= dict.fromkeys(["mark", "configuration", "cost", "governs", "lightest_column"])
        if not frame.size(code):
            return DesignOption(summary, search.reasons()[0])
        detail, found = (
            engine.detail(frame.rows(code)[0]),
            frame.rows(engine.describe(beams, case, code, {"": column}, database))[0],
        )
        summary |= named(units, plate_thickness=(detail.plate.thickness, "length")) | {
            "mark": mark_of(detail),
            "configuration": detail.configuration,
        }
        summary |= {key: found[key] for key in ("cost", "governs", "lightest_column")}
        return DesignOption(
            summary,
            "",
            (
                moment_connection(
                    mark_of(detail), MomentJoint(beam, detail, column), forces, engine.shop.moment_rules, units
                ),
            ),
        )

    thicknesses = sorted({plate.thickness for plate in shop.stock_for(settings).plates})
    return BeamDesign(name, values, option(None), tuple(map(option, thicknesses)))
