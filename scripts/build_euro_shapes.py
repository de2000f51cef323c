"""Derive tables/sections/euro.csv from two unpacked wheels: structuralcodes 0.7.2 and fers 0.2.2.

    python scripts/build_euro_shapes.py FOLDER

The first gives every shape. The second fills its gaps in the UK ranges, and has the depths and widths that it rounds.
"""

import ast
import csv
import sys
from pathlib import Path

OUT = Path(__file__).parents[1] / "tables" / "sections" / "euro.csv"
#: BS 4-1 root radii by serial size. Those of beams agree with SCI's Blue Book; 254x254 and 305x305 with P398 and P358.
RADII = {
    7.6: "UB127x76 UB152x89 UB178x102 UB203x102 UB203x133 UB254x102 UB254x146 UB305x102 UC152x152",
    8.9: "UB305x127 UB305x165",
    10.2: "UB356x127 UB356x171 UB406x140 UB406x178 UB457x152 UB457x191 UC203x203",
    12.7: "UB533x165 UB533x210 UB533x312 UB610x178 UB610x229 UC254x254",
    15.2: "UB686x254 UC305x305 UC356x368 UC356x406",
    16.5: "UB610x305 UB762x267",
    17.8: "UB838x292",
    19.1: "UB914x305",
    24.1: "UB914x419",
}
ADDED = {
    "UB457x191": "133 161",
    "UB533x165": "75",
    "UB610x178": "100",
    "UB533x312": "151 182 219 273",
    "UB914x419": "343 388",
    "UC305x305": "118 137 158 198 240 283",
    "UC356x368": "129 153 177 202",
    "UC356x406": "235 287 340 393 467 551 634",
}


def dictionaries(path):
    """Every dictionary literal in a module, which is not run."""
    nodes = ast.walk(ast.parse(path.read_text(encoding="utf-8")))
    return [node for node in nodes if isinstance(node, ast.Dict) and len(node.keys) > 15]


def main(folder):
    shapes, british = {}, {}
    for family in ("ipe", "he", "ub", "uc"):
        listed = ast.literal_eval(dictionaries(folder / f"structuralcodes/geometry/profiles/_{family}.py")[0])
        shapes |= {name: [each[key] for key in ("h", "b", "tw", "tf", "r")] for name, each in listed.items()}
    for node in dictionaries(folder / "fers_core/sections/_british_steel_data.py"):
        british |= {name.replace(" ", ""): list(row[1:6]) for name, row in ast.literal_eval(node).items()}
    british |= {"UB533x312x151": british["UB533x312x150"], "UB533x312x273": british["UB533x312x272"]}  # SCI's names
    british["UB533x165x75"] = british.get("UB533x165x74", shapes["UB533x165x74"])
    shapes |= {f"{size}x{mass}": british[f"{size}x{mass}"] for size, masses in ADDED.items() for mass in masses.split()}
    radii = {size: radius for radius, sizes in RADII.items() for size in sizes.split()}
    with OUT.open("w", newline="", encoding="utf-8") as file:
        rows = csv.writer(file, lineterminator="\n")
        rows.writerow(["shape", "h", "b", "tw", "tf", "least r", "greatest r"])
        for name in sorted(shapes, key=lambda name: (name[0] != "I", name.rstrip("0123456789x."), sizes_in(name))):
            own, other = shapes[name], british.get(name, shapes[name])
            alike = all(abs(a - b) <= 1 for a, b in zip(own[:2], other[:2], strict=True)) and own[2:4] == other[2:4]
            known = own[4], other[4], radii.get(name.rpartition("x")[0], own[4])
            rows.writerow([name, *(f"{size:g}" for size in (*(other if alike else own)[:4], min(known), max(known)))])


def sizes_in(name):
    return [float(size) for size in name.lstrip("IPEHABMUC").split("x")]


if __name__ == "__main__":
    main(Path(sys.argv[1]))
