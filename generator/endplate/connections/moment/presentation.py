"""The moment table's columns and wording."""

from collections.abc import Sequence

from endplate.connections.columns import (
    GOVERNS,
    NAME,
    NOTES,
    OUTCOME,
    SHAPE,
    SPAN,
    SUPPORT,
    ResultColumn,
    columns,
    size_column,
)
from endplate.connections.moment.mechanics.joint import Column
from endplate.connections.moment.methods.base import MomentRules
from endplate.connections.moment.settings import MomentSettings, support_label
from endplate.connections.presentation import LookupInput, Presentation
from endplate.connections.wording import Statements
from endplate.inputs.shop import Shop

LOW_SEISMIC = "For wind and low-seismic use only (R of 3 or less)."


NOT_CHECKED = (
    "Lateral-torsional or flexural buckling of the beam, and the column under its own axial force and bending.",
    "A second beam on the column's other flange: its force adds to the panel zone's.",
    "Seismic prequalification, fatigue, fire, slip, skew, slope, and the frame's stiffness.",
)
_COLUMNS = (
    SHAPE,
    SPAN,
    ResultColumn("moment_level", "percent"),
    SUPPORT,
    ResultColumn("moment", "moment"),
    *columns("force", "shear", "axial"),
    *OUTCOME,
    *columns("text", "configuration", "behaviour"),
    size_column("plate_thickness"),
    size_column("plate_width", "width"),
    *map(size_column, ("plate_length", "gage", "pfi", "pfo", "pb")),
    ResultColumn("bolt_count", "number", whole=True),
    size_column("bolt_diameter"),
    *columns("text", "plate_grade", "bolt_grade", "flange_weld_type", "web_weld_type"),
    *map(size_column, ("flange_weld_size", "web_weld_size", "stiffener_thickness")),
    *map(size_column, ("column_stiffener_thickness", "doubler_thickness")),
    *columns("number", "cost", "reinforcement_cost"),
    GOVERNS,
    *(ResultColumn(part, "moment", f"{part}_resistance") for part in ("plate", "bolts")),
    ResultColumn("resistance", "moment"),
    ResultColumn("shear_resistance", "force"),
    ResultColumn("utilization", "number"),
    ResultColumn("lightest_column", width=13),
    NOTES,
    ResultColumn("joint_resistance", "moment"),
    size_column("cap_thickness"),
    NAME,
)
PRESENTATION = Presentation(
    columns=_COLUMNS,
    extent=LookupInput(name="Moment", kind="moment", column="moment"),
    reaction=LookupInput(name="Shear", kind="force", column="shear"),
    rule="Between cells, never interpolate. Take the first (cheapest) line on the Limits sheet whose moment and "
    "shear both reach yours. The Look-up sheet does this.",
    of_the_grid=("Moment level", "Shear", "Axial force", "Cost"),
    not_checked=NOT_CHECKED,
    summary=(
        ("moment", "moment"),
        ("shear", "force"),
        ("joint_resistance", "moment"),
        ("utilization", "number"),
        ("cost", "number"),
    ),
    resistances=("joint", "plate", "bolts"),
    results_note="Rely on Joint resistance, at the far right: Resistance is the plate and tension bolts alone. ",
)


def moment_statements(rules: MomentRules) -> list[str]:
    """What every moment result must say of its scope, standard, method and bolts."""
    statements = [LOW_SEISMIC, rules.standard.moment_note, rules.method.note]
    bolts = "Bolts are snug-tight." if rules.snug_tight else "Bolts are pretensioned."
    return [text for text in (*statements, bolts) if text]


def assumptions(shop: Shop, settings: MomentSettings, supports: Sequence[Column | None]) -> Statements:
    """What the table rests on, for its Basis."""
    s, rules, units = settings, settings.rules(shop.standard), shop.units
    framed = [
        f"{support_label(c)}: {c.steel.grade}, axial force up to {c.axial_ratio:g} of its squash load."
        for c in supports
        if c is not None
    ]
    thin = "Plates with several inner rows are thick plates only."
    if s.thin_multiple_rows:
        thin = "Those with several inner rows use Design Guide 16's row pattern, and their results say so."
    alternates = "".join(f" Yield line {name}." for name in s.alternates)
    return [
        ("Method", f"{rules.method.title}. Procedure: {s.procedure}.{alternates}"),
        *(("", text) for text in moment_statements(rules)),
        (
            "Configurations",
            ", ".join(s.layouts) + ". Four-wide, 8ES and twelve-bolt plates are thick plates "
            "only: no source gives them a prying model.",
        ),
        *([("Thin plates", thin)] if s.method == "dg39" else []),
        ("Moment level", "Per cent of the braced beam's moment resistance."),
        ("Direction", "Either way: plates are symmetric." if s.reversing else "One way: the top flange is in tension."),
        ("Shear", f"{s.shear_factor:g} M/L, at most the beam's shear resistance."),
        ("Axial force", f"{units.show(s.axial, 'force')}, tension positive."),
        *(("Column", text) for text in framed),
        ("Cost", "One beam end with all its bolts, and the column's stiffeners, doubler and cap plate."),
        ("Tested range", "Results note each dimension that lies outside the tests behind the method."),
    ]
