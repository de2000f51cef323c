"""A known job, written in random mixes of the forms that lists take. Every end has its own load, or no mark."""

import random

import xlsxwriter

import endplate
from tests.support.shops import write_csv

KN = 4.4482216152605
SIDES = [("Left", "Right"), ("Start", "End"), ("End 1", "End 2"), ("LH", "RH"), ("I", "J")]
SHAPES = ["W24X68", "w24x68", "24X68", 'W24x68 [32] c=3/4"', "W-Wide Flange: W24X68", "W 24 × 68", "W610X101"]
PARTS = {
    "factored": lambda dead, live: 1.2 * dead + 1.6 * live,
    "service": lambda dead, live: dead + live,
    "dead": lambda dead, _: dead,
    "live": lambda _, live: live,
}
WORDS = {
    "factored": ["Ru", "Vu", "Factored reaction", "Reaction (LRFD)", "Reaction", "Shear"],
    "service": ["Service reaction", "Reaction (ASD)", "Unfactored shear"],
    "dead": ["DL", "Dead reaction", "RD", "Dead"],
    "live": ["LL", "Live reaction", "Live"],
}
MIXES = [["factored"], ["service"], ["dead", "live"], ["dead", "live", "factored"], ["service", "factored"], ["live"]]
HARMLESS = {"Camber": "3/4", "Weight (lb)": 1224, "Level": 2, "Grid": "A-1", "Remarks": "typical", "Painter": "Acme"}
HAZARDS = ["Pu (kips)", "Uplift", "Bevel", "Point load", "Torsion", "Wind", "Q7"]


def block(rng, beams):
    """Rows under one set of headings. A cell is a value, or a value and its number format."""
    unit, scale = rng.choice([("kips", 1), ("kN", KN), ("lb", 1000)])
    where, stacked, sides = rng.choice(["heading", "row", "cell", "format"]), rng.random() < 0.4, rng.choice(SIDES)

    def load(value):
        value = round(value * scale, 4)
        return {"cell": f"{value:.4f} {unit}", "format": (value, f'0.0" {unit}"')}.get(where, value)

    groups = [
        [(rng.choice(["Size", "Section", "Member size"]), "", "", [rng.choice(SHAPES) for _ in beams])],
        [(rng.choice(["Span", "Length"]), "", "", [rng.choice([18, "18'-0\"", "18-0", "5486.4 mm"]) for _ in beams])],
        [("Mark", "", "", [beam["name"] for beam in beams])],
        [(rng.choice(HAZARDS), "", "", [beam["hazard"] or rng.choice([None, 0, "-"]) for beam in beams])],
        *([(name, "", "", [HARMLESS[name]] * len(beams))] for name in rng.sample(list(HARMLESS), 2)),
    ]
    for part in rng.choice(MIXES):
        word = rng.choice(WORDS[part])
        cells = [[load(PARTS[part](*beam["ends"][at])) for beam in beams] for at in (0, 1)]
        groups.append([(word, side, unit, each) for side, each in zip(sides, cells, strict=True)])
    rng.shuffle(groups)
    columns, case = [column for group in groups for column in group], rng.choice([str, str.upper, str.lower])
    named = [f"{word} ({its})" if its and where == "heading" else word for word, _, its, _ in columns]
    if stacked:
        top = [name if column[1] != sides[1] else None for name, column in zip(named, columns, strict=True)]
        rows = [top, [column[1] or None for column in columns]]
    else:
        rows = [[f"{column[1]} {name}".strip() for name, column in zip(named, columns, strict=True)]]
    rows += [[column[2] or None for column in columns]] if where == "row" else []
    rows = [[cell and case(cell) for cell in row] for row in rows]
    return rows + [list(row) for row in zip(*(column[3] for column in columns), strict=True)]


def write(rng, path, blocks):
    rows = [["Job 114"], []] * rng.randint(0, 1) + [
        row for each in blocks for row in (*each, *[[]] * rng.randint(0, 1))
    ]
    if rng.random() < 0.5:
        shown = [[f"{c[0]:.4f}{c[1].split(chr(34))[1]}" if isinstance(c, tuple) else c for c in row] for row in rows]
        return write_csv(path.with_suffix(".csv"), shown)
    with xlsxwriter.Workbook(path.with_suffix(".xlsx")) as book:
        for part in blocks if rng.random() < 0.5 else [rows]:
            sheet = book.add_worksheet()
            for at, row in enumerate(part):
                for column, cell in enumerate(row):
                    value, code = cell if isinstance(cell, tuple) else (cell, "General")
                    sheet.write(at, column, value, book.add_format({"num_format": code}))
    return path.with_suffix(".xlsx")


def test_every_end_has_the_right_load_or_no_mark(tmp_path, tables):
    marked = total = 0
    for seed in range(80):
        rng = random.Random(seed)
        beams = [
            {
                "name": f"B{at}",
                "ends": [(rng.randint(5, 30), rng.randint(8, 30)) for _ in "lr"],
                "hazard": rng.choice([0, 0, 0, 15]),
            }
            for at in range(6)
        ]
        source = write(rng, tmp_path / f"job{seed}", [block(rng, beams[:3]), block(rng, beams[3:])])
        ends = endplate.schedule(source, tables).ends.to_dict("records")
        assert [end["beam"] for end in ends[::2]] == [beam["name"] for beam in beams], seed
        for at, end in enumerate(ends):
            beam = beams[at // 2]
            dead, live = beam["ends"][at % 2]
            right = 1.6 * (dead + live) if "multiplied by 1.6" in end["note"] else 1.2 * dead + 1.6 * live
            if end["mark"]:
                assert (round(end["shear"], 2), round(end["span"], 3), beam["hazard"]) == (round(right, 2), 18, 0), seed
            marked, total = marked + bool(end["mark"]), total + (not beam["hazard"])
    assert marked > 0.75 * total, "one mix in six gives live load alone, and must be refused"
