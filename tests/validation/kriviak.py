"""Kriviak and Kennedy (1984), Tables 8.1 to 8.3 and Appendix C."""

import tempfile
from functools import cache
from pathlib import Path

import endplate
from tests.support.shops import EXAMPLES, by_name, write_toml
from tests.validation.comparison import Comparison, rows

SHOP = EXAMPLES / "kriviak-1984" / "shop.toml"
PARTS = ("bolts", "weld", "plate", "web")
#: plate thickness: rows, end moment, rotation, deflection and top gap at the left end; rows at the right
TABLE_8_1 = {
    6: (6, 44, 0.0206, 71.2, 8.1, 3),
    8: (5, 43, 0.0208, 72.1, 6.5, 3),
    10: (5, 59, 0.0189, 64.3, 5.3, 3),
    12: (5, 76, 0.0175, 59.0, 4.5, 3),
}
#: plate thickness: resistance over shear at the right end, for the weld, the plate and the web
RIGHT_END = {8: (1.29, 1.67, 1.32), 10: (1.29, 2.09, 1.32), 12: (1.29, 2.51, 1.32)}
APPENDIX_C = "FEP(300-21-140-75-35-35-75-8-295) B(825-19-8) W(480-6)"


@cache
def cells():
    """(Name, printed, ours) for the 80 cells of Tables 8.2 and 8.3."""
    with tempfile.TemporaryDirectory() as folder:
        table = endplate.generate(SHOP, folder, jobs=1).table()
    ours = {(r["load_level"], r["plate_thickness_mm"], r["span_mm"]): r for r in table.to_dict("records")}
    found = []
    for row in rows("kriviak_tables.csv"):
        printed = {name: float(value) for name, value in row.items() if value}
        key = tuple(printed[name] for name in ("load_level", "plate_thickness_mm", "span_mm"))
        found.append(("{:g}%, {:g} mm, {:g} mm".format(*key), printed, ours[key]))
    return found


def row_counts():
    """(Name, printed, ours); zero stands for no design."""
    return [
        (name, int(printed.get("bolt_rows", 0)), int(ours["bolt_rows"]) if ours["status"] == "ok" else 0)
        for name, printed, ours in cells()
    ]


def values():
    """Where the row counts agree."""
    found = []
    for name, printed, ours in cells():
        if printed.get("bolt_rows") == ours["bolt_rows"]:
            mine = ours | {f"{part}_ratio": ours[f"{part}_kN"] / ours["shear_kN"] for part in PARTS}
            wanted = ("shear_kN", "cost", *(f"{part}_ratio" for part in PARTS), "end_moment_kNm", "rotation_rad")
            found += [
                Comparison(name, key, printed[key], mine[key]) for key in (*wanted, "deflection_mm") if key in printed
            ]
    return found


@cache
def single_beam():
    """The report does not give the cope's size; this one is too small to govern."""
    beam = {
        "units": "si",
        "shop": str(SHOP),
        "beam": {"shape": "W610x101", "span": "10 m"},
        "loads": {"dead": 26, "live": 20},
        "left": {"support_thickness": 16.8},
        "right": {"support": "flexible", "cope": {"top": 38, "length": 100}},
    }
    with tempfile.TemporaryDirectory() as folder:
        return endplate.design(write_toml(Path(folder, "beam.toml"), beam))


def table_8_1():
    design = single_beam()
    found = [Comparison("Table 8.1", "free rotation", 0.0448, design.beam["free_rotation_rad"], 0.03)]
    names = "left_rows", "left_end_moment_kNm", "left_rotation_rad", "deflection_mm", "left_top_gap_mm", "right_rows"
    for row in design.rows():
        printed = TABLE_8_1.get(row["plate_thickness_mm"], ())
        found += [
            Comparison(
                f"Table 8.1, {row['plate_thickness_mm']:g} mm", name, value, row[name], 0.03 * ("rows" not in name)
            )
            for name, value in zip(names, printed, strict=False)
        ]
    for option, row in zip(design.alternatives, design.rows(), strict=True):
        checks, thickness = by_name(option.ends[1]), row["plate_thickness_mm"]
        parts = {"weld": "weld, row by row", "plate": "plate, row by row", "web": "web along the plate"}
        found += [
            Comparison(f"Table 8.1, {thickness:g} mm", f"right_{part}_ratio", value, 1 / checks[name].ratio)
            for (part, name), value in zip(parts.items(), RIGHT_END.get(thickness, ()), strict=False)
        ]
    return found
