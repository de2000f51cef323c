"""What a table rests on, as headed lists of statements."""

from endplate.publish.wording import (
    APPROVAL,
    FLEXIBLE_METHOD,
    NOT_CHECKED,
    RULES,
    moment_statements,
    piece,
    weld_words,
)
from endplate.shop.shop import Shop, support_label
from endplate.shop.units import figures
from endplate.sweep.engine import Engine

Statements = list[tuple[str, str]]


def _copes(shop: Shop) -> str:
    cope, units = shop.flexible_settings.cope, shop.units
    if cope is None:
        return "None. Results give the longest top cope, down to the plate's top edge, that each detail allows."
    if cope.girder:
        return f"To suit a {cope.girder} girder, tops level, with {units.show(cope.clearance, 'length')} clearance."
    return ", ".join(f"{name} {units.show(getattr(cope, name), 'length')}" for name in ("top", "bottom", "length"))


def _flexible(shop: Shop) -> Statements:
    s, units, standard = shop.flexible_settings, shop.units, shop.standard
    service = s.service_factor or standard.service_factor
    thickness = f"Checked at {units.size(s.support_thickness)} {units.label('length')}. " if s.support_thickness else ""
    fu = units.show((s.support_steel.steel() if s.support_steel else shop.steel).fu, "stress")
    own = ", and the standard's own shear checks" if standard.shear_only_checks else ""
    asd = " The analysis runs at 1.6 times the load; rotations and deflections are from it." * (standard.load_scale > 1)
    tying = "Enforced (AISC 360-22 B3.9)." if s.structural_integrity else "Tying resistance is reported, not enforced."
    return [
        ("Method", f"{FLEXIBLE_METHOD}{own}.{asd}"),
        ("Load level", "Per cent of the uniform or midspan load that the simple beam can carry in moment and shear."),
        ("Rigid support", "A column flange, or a web with a beam on its other side. The plate bends and gives an end "
         "moment. Rotation is held to 2/3 of that at which the bottom flange would touch."),
        ("Flexible support", "One that turns with the beam, like a spandrel's web. No end moment or rotation limit."),
        ("Support thickness", f"{thickness}Results give the least thickness for each case, with Fu = {fu} and one "
         "beam on the bolts."),
        ("Copes", _copes(shop)),
        ("Least plate depth", f"{s.min_plate_depth:g} of the web's flat depth."),
        ("Structural integrity", tying),
        ("Service values", f"At the table's load divided by {service:g}, all taken as dead load."),
        ("Choice", "Least cost." if s.objective == "cost" else "Least end moment, then least cost."),
        ("Tested range", "Plates 6.4 to 12.7 mm, gages 102 to 140 mm, uncoped beams. Results note cases outside it."),
    ]  # fmt: skip


def _moment(shop: Shop) -> Statements:
    s, rules, units = shop.moment_settings, shop.moment_rules, shop.units
    columns = [
        f"{support_label(c)}: {c.steel.grade}, axial force up to {c.axial_ratio:g} of its squash load."
        for c in shop.columns()
        if c is not None
    ]
    thin = "Plates with several inner rows are thick plates only."
    if s.thin_multiple_rows:
        thin = "Those with several inner rows use Design Guide 16's row pattern, and their results say so."
    alternates = "".join(f" Yield line {name}." for name in s.alternates)
    return [
        ("Method", f"{rules.method.title}. Procedure: {s.procedure}.{alternates}"),
        *(("", text) for text in moment_statements(rules)),
        ("Configurations", ", ".join(shop.configurations) + ". Four-wide, 8ES and twelve-bolt plates are thick plates "
         "only: no source gives them a prying model."),
        *([("Thin plates", thin)] if s.method == "dg39" else []),
        ("Moment level", "Per cent of the braced beam's moment resistance."),
        ("Direction", "Either way: plates are symmetric." if s.reversing else "One way: the top flange is in tension."),
        ("Shear", f"{s.shear_factor:g} M/L, at most the beam's shear resistance."),
        ("Axial force", f"{units.show(s.axial, 'force')}, tension positive."),
        *(("Column", text) for text in columns),
        ("Cost", "One beam end with all its bolts, and the column's stiffeners, doubler and cap plate."),
        ("Tested range", "Results note each dimension that lies outside the tests behind the method."),
    ]  # fmt: skip


def _prices(engine: Engine) -> Statements:
    units, prices, stock = engine.shop.units, engine.prices, engine.stock

    def price(value: float, kind: str) -> str:
        return f"{figures(units.out(value, kind))} {units.label(kind)}"

    def stress(value: float) -> str:
        return units.show(value, "stress")

    found = []
    if engine.shop.example_prices:
        found.append(("Example prices", "These prices are examples. Put in the shop's own before using the tables."))
    for p in stock.plates:
        found.append((piece(p, units), f"Fy {stress(p.fy)}, Fu {stress(p.fu)}; {price(p.price, 'mass_price')}"))
    for b in stock.bolts:
        name = f"{units.bolt_size(b.diameter)} {b.label}"
        found.append((name, f"Fu {stress(b.fu)}, {units.size(b.hole)} hole; {price(b.price, 'price')}"))
    for w in stock.welds:
        found.append((weld_words(w, units), f"Xu {stress(w.xu)}; {price(w.price, 'length_price')}"))
    other = [f"{prices.per_hole:g} per hole, {prices.per_plate:g} per plate"]
    other.append(f"steel weighs {units.show(prices.steel_density, 'density')}")
    if prices.groove_weld is not None:
        other.append(f"groove welds {price(prices.groove_weld, 'mass_price')} of weld metal")
    return [*found, ("Other", "; ".join(other))]


def basis(engine: Engine) -> dict[str, Statements]:
    shop, units, steel = engine.shop, engine.shop.units, engine.shop.steel
    edges = "Plate edges are sheared." if shop.sheared_edges else "Plate edges are sawn or thermally cut."
    return {
        "Approval": [("", APPROVAL), ("Engineer and date", "")],
        "Standard and sections": [
            ("Standard", f"{shop.standard.title}. Loads are {shop.standard.load_name}."),
            ("Sections", shop.section_source),
            ("Beam steel", f"{steel.grade}: Fy {units.show(steel.fy, 'stress')}, Fu {units.show(steel.fu, 'stress')}"),
            ("Bolting", f"Bearing-type, in standard holes. N: threads in the shear plane; X: excluded. {edges}"),
        ],
        "Assumptions": [
            *(_flexible(shop) if engine.name == "flexible" else _moment(shop)),
            ("Look-up rule", RULES[engine.name]),
        ],
        "Not checked": [("", text) for text in NOT_CHECKED[engine.name]],
        "Provisions not checked against the standard": [("", text) for text in shop.standard.caveats],
        "Materials and prices": _prices(engine),
    }
