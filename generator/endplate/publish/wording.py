"""Details in words, and the statements that go with every table and calculation."""

from endplate.flexible.joint import FlexibleDetail
from endplate.moment.joint import MomentDetail
from endplate.moment.method import MomentRules
from endplate.shop.units import Units, figures
from endplate.standards.materials import Plate, Weld
from endplate.sweep.marks import Detail

APPROVAL = "Not for construction until the engineer responsible has checked and approved it."
WITHDRAWN_ADVICE = "Each no longer passes for its case: have an engineer review any steel that was made to it."
LOW_SEISMIC = "For wind and low-seismic use only (R of 3 or less)."
FLEXIBLE_METHOD = "Kriviak and Kennedy (1984), Structural Engineering Report 121, University of Alberta"
RULES = {
    "flexible": "Between cells, never interpolate or take a neighbour: a shorter span has more shear and a longer one "
    "more rotation. Take the first (cheapest) line on the Limits sheet whose span and reaction both reach yours. "
    "The Look-up sheet does this.",
    "moment": "Between cells, never interpolate. Take the first (cheapest) line on the Limits sheet whose moment and "
    "shear both reach yours. The Look-up sheet does this.",
}
NOT_CHECKED = {
    "flexible": (
        "Lateral-torsional buckling: the beam is taken to be braced along its length and at its ends.",
        "The supporting member, beyond bearing and tearout at its holes. It must also carry the end moment.",
        "Axial force, uplift, torsion, fatigue, fire, slip, skew, and deflection limits.",
    ),
    "moment": (
        "Lateral-torsional or flexural buckling of the beam, and the column under its own axial force and bending.",
        "A second beam on the column's other flange: its force adds to the panel zone's.",
        "Seismic prequalification, fatigue, fire, slip, skew, slope, and the frame's stiffness.",
    ),
    "tee": (
        "Rupture and block shear of the stem, and shear, bearing and tearout at its bolts.",
        "The connected member, its shear connection, and any column that the tee is bolted to.",
    ),
}


def moment_statements(rules: MomentRules) -> list[str]:
    statements = [LOW_SEISMIC, rules.standard.moment_note, rules.method.note]
    bolts = "Bolts are snug-tight." if rules.snug_tight else "Bolts are pretensioned."
    return [text for text in (*statements, bolts) if text]


def piece(plate: Plate, units: Units, *sides: float) -> str:
    """`PL 1/4 × 6 × 8-1/2 A36`."""
    return f"PL {' × '.join(units.size(size) for size in (plate.thickness, *sides))} {plate.grade}"


def weld_words(weld: Weld, units: Units) -> str:
    if weld.size != weld.size:
        return "not given"
    return "CJP groove" if weld.groove else f"{units.size(weld.size)} {weld.electrode} fillet"


def detail_parts(detail: Detail, units: Units) -> dict[str, str]:
    """A detail part by part, with sizes in the shop's unit of length. A part that is absent is empty."""
    d, size = detail, units.size
    count = 2 * d.rows if isinstance(d, FlexibleDetail) else d.bolts
    parts = {
        "Plate": piece(d.plate, units, d.width, float(d.length)),
        "Bolts": f"{int(count)} × {units.bolt_size(d.bolt.diameter)} {d.bolt.label}, {size(d.bolt.hole)} holes",
    }
    if isinstance(d, MomentDetail):
        return parts | _moment_parts(d, units)
    rows = f"{int(d.rows)} rows at {size(d.pitch)}" if d.rows > 1 else "1 row"
    return parts | {
        "Layout": f"{rows}, gage {size(d.gage)}, end {size(d.end)}, edge {size(d.edge)}, top {size(d.top)}",
        "Welds": f"{weld_words(d.weld, units)}, both sides",
    }


def _moment_parts(d: MomentDetail, units: Units) -> dict[str, str]:
    names = {"gage": d.gage, "outer gage": d.outer_gage, "pfi": d.pfi, "pfo": d.pfo, "pb": d.pb, "ps": d.ps, "de": d.de}
    sizes = ", ".join(f"{name} {units.size(size)}" for name, size in names.items() if size)
    below = f"{int(d.shear_rows)} shear rows at {units.size(d.shear_pitch)}" if d.shear_rows > 1 else "1 shear row"
    added, fit = d.reinforcement, d.fit

    def welded(plate: Plate, weld: Weld, *sides: float, before: str = "", after: str = "") -> str:
        if not plate.thickness > 0:
            return ""
        known = sides if all(sides) else sides[: sides.index(0)]  # the first version's marks lack the column's sizes
        return f"{before}{piece(plate, units, *map(float, known))}, {weld_words(weld, units)}{after}"

    both = ", at both flanges" if d.reversing else ""
    clipped = f", corners clipped {units.size(float(fit.clip))}" if fit.clip else ""
    bevelled = "" if added.doubler_weld.groove else ", edges bevelled 45° over the full thickness"
    cap_place = (
        f" to the flanges, {weld_words(added.cap_web_weld, units)} to the web, "
        f"{units.size(float(fit.cap_height))} above the first row"
    )
    return {
        "Layout": f"{d.configuration}, {sizes}, {'symmetric' if d.reversing else below}",
        "Welds": f"flanges {weld_words(d.flange_weld, units)}, web {weld_words(d.web_weld, units)}",
        "Stiffener": welded(d.stiffener, d.stiffener_weld, after=both),
        "Column stiffeners": welded(
            added.stiffener, added.stiffener_weld, added.stiffener_width, fit.between_flanges, before="4 × ",
            after=clipped,
        ),
        "Doubler": welded(added.doubler, added.doubler_weld, fit.between_flanges, fit.doubler_length, after=bevelled),
        "Cap plate": welded(added.cap, added.cap_weld, added.cap_width, fit.cap_length, after=cap_place),
    }  # fmt: skip


def describe(detail: Detail, units: Units) -> str:
    plain = ("Plate", "Bolts", "Layout")
    parts = detail_parts(detail, units).items()
    words = "; ".join(text if name in plain else f"{name.lower()}: {text}" for name, text in parts if text)
    return f"{words} ({units.label('length')})"


def report_form(detail: FlexibleDetail) -> str:
    """Kriviak and Kennedy's notation, always in mm and MPa."""
    d = detail

    def joined(*values: float) -> str:
        return "-".join(figures(float(value)) for value in values)

    plate = joined(round(d.plate.fy), d.bolt.hole, d.gage, d.pitch, d.end, d.edge, d.top, d.plate.thickness, d.length)
    bolts = joined(round(d.bolt.fu), d.bolt.diameter, 2 * d.rows)
    return f"FEP({plate}) B({bolts}) W({joined(round(d.weld.xu), d.weld.size)})"
