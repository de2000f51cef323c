"""The moment table's columns and wording."""

from collections.abc import Sequence
from dataclasses import replace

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
from endplate.connections.moment.mechanics.prequalification import expected_yield
from endplate.connections.moment.methods.base import MomentRules
from endplate.connections.moment.methods.seismic import Aisc358
from endplate.connections.moment.settings import MomentSettings, support_label
from endplate.connections.presentation import LookupInput, Presentation
from endplate.connections.wording import Statements
from endplate.inputs.shop import Shop

LOW_SEISMIC = "For wind and low-seismic use only (R of 3 or less)."
ONE_WAY = "These plates are one-way: the top flange is in tension, and the moment must not reverse."
HOGGING_ONLY = "one-way: checked with the top flange in tension only, so the moment must not reverse"
ONE_WAY_UNLESS = "A plate is one-way, with the top flange in tension, unless its support says reversing."
SEISMIC_PRACTICE = (
    "Flange welds are demand critical, with no backing or access holes; the root is backgouged, and may be a partial-"
    "penetration weld for 1.5 k1 at the web. Put no studs within 1.5 d of the column, and keep the slab off it. "
    "The protected zone runs the lesser of d and 3 bf from the column, or of Lst + d/2 and 3 bf if stiffened."
)
NOT_CHECKED = (
    "Lateral-torsional or flexural buckling of the beam, and the column under its own axial force and bending.",
    "A second beam on the column's other flange, unless one is given; and that beam's own plate and bolts.",
    "Seismic prequalification, fatigue, fire, slip, skew, and the frame's stiffness.",
)
SEISMIC_NOT_CHECKED = (
    "The beam's lateral bracing, unless its unbraced length is given; and the bracing of its hinges and of the joint.",
    "The column as a member, beyond its slenderness and a special frame's strong-column rule.",
    NOT_CHECKED[1],
    "Drift, the other load combinations, fatigue and fire.",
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
    ResultColumn("plate_mark", width=16),
    ResultColumn("direction"),
    *map(size_column, ("de", "projection")),
    ResultColumn("gravity_shear", "force"),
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
    paper_rule="Take the first line whose moment and shear both reach yours.",
    paper_key="Welds: flanges, then web. The column needs S: stiffeners, D: a doubler, C: a cap plate. "
    "Bare plate: the mark without them. "
    "Lightest: the first column of each series that needs neither stiffeners nor a doubler for that line.",
    texts=("plate_mark", "lightest_column"),
)
SEISMIC_PRESENTATION = replace(
    PRESENTATION,
    columns=tuple(replace(c, source=f"face_{c.name}") if c.name in ("moment", "shear") else c for c in _COLUMNS),
    extent=LookupInput(name="Clear span", kind="span", column="span"),
    reaction=LookupInput(name="Gravity shear", kind="force", column="gravity_shear"),
    at_least=True,
    rule="Between cells, never interpolate. Take the first (cheapest) line on the Limits sheet whose clear span is no "
    "longer than yours and whose gravity shear reaches yours. The Look-up sheet does this.",
    paper_rule="Go to the next shorter clear span, and take the first line whose gravity shear reaches yours.",
    not_checked=SEISMIC_NOT_CHECKED,
    resistances=(),
)


def moment_statements(rules: MomentRules) -> list[str]:
    """What every moment result must say of its scope, standard, method and bolts."""
    statements = [LOW_SEISMIC, rules.standard.moment_note, rules.method.note]
    if isinstance(method := rules.method, Aisc358):
        panel = "The panel zone counts the column's flanges, so the frame's analysis must include its deformation."
        statements = [method.note, SEISMIC_PRACTICE, panel if method.system == "smf" else ""]
    bolts = "Bolts are snug-tight." if rules.snug_tight else "Bolts are pretensioned."
    return [text for text in (*statements, bolts) if text]


def assumptions(shop: Shop, settings: MomentSettings, supports: Sequence[Column | None]) -> Statements:
    """What the table rests on, for its Basis."""
    s, rules, units = settings, settings.rules(shop.standard), shop.units
    framed = [
        f"{support_label(c)}: {c.steel.grade}, axial force up to {c.axial_ratio:g} of its squash load."
        + (" A like beam on its other flange has up to the same moment, in either sense." if c.two_sided else "")
        for c in supports
        if c is not None
    ]
    thin = "Plates with several inner rows are thick plates only."
    if s.thin_multiple_rows:
        thin = "Those with several inner rows use Design Guide 16's row pattern, and their results say so."
    alternates = "".join(f" Yield line {name}." for name in s.alternates)
    method = [
        ("Method", f"{rules.method.title}. Procedure: {s.procedure}.{alternates}"),
        *(("", text) for text in moment_statements(rules)),
        (
            "Configurations",
            ", ".join(s.layouts) + ". Four-wide, 8ES and twelve-bolt plates are thick plates "
            "only: no source gives them a prying model.",
        ),
        *([("Thin plates", thin)] if s.method == "dg39" else []),
        ("Moment level", "Per cent of the braced beam's moment resistance."),
        ("Shear", f"{s.shear_factor:g} M/L, at most the beam's shear resistance."),
        ("Tested range", "Results note each dimension that lies outside the tests behind the method."),
    ]
    if isinstance(rules.method, Aisc358):
        ry = rules.method.ry or expected_yield(shop.steel.grade)
        method = [
            (
                "Method",
                f"{rules.method.title}: {', '.join(s.layouts)}. Ry is {ry:g}.",
            ),
            *(("", text) for text in moment_statements(rules)),
            (
                "Moment level",
                "The gravity end moment, in per cent of the beam's resistance. The hinges set the design moment.",
            ),
            ("Shear", f"The gravity shear is {s.shear_factor:g} M/L on the clear span. The hinges add theirs to it."),
        ]
    direction = "Either way: plates are symmetric." if all(s.senses) else ONE_WAY_UNLESS if any(s.senses) else ONE_WAY
    return [
        *method,
        ("Direction", direction),
        ("Axial force", f"{units.show(s.axial, 'force')}, tension positive."),
        *(("Column", text) for text in framed),
        (
            "Lightest columns",
            "Each is placed as the line's own column is. For a splice's plate, it runs on above one beam "
            "with 0.4 of its squash load. A heavier one may not take the bolts; look it up.",
        ),
        ("Cost", "One beam end with all its bolts, and the column's stiffeners, doubler and cap plate."),
    ]
