"""A plate as SVG, DXF and DSTV NC1."""

import io
import re
import unicodedata
from xml.sax.saxutils import escape

from endplate.errors import InputError
from endplate.publish.drawing import Drawing, Point, draw
from endplate.publish.files import STAMP
from endplate.publish.wording import detail_parts
from endplate.shop.units import Units
from endplate.sweep.marks import Detail

NC1_WIDTH = 78
RETIRED = "RETIRED: no longer in the tables. Check it against the issued drawing, and whether it was withdrawn."
_SPELLED = {"×": "x", "°": " deg", "⁄": "/", "–": "-", "—": "-", "’": "'", "”": '"', "“": '"', "\xa0": " "}


def notes(mark: str, detail: Detail, units: Units, retired: bool) -> list[str]:
    parts = detail_parts(detail, units).items()
    lines = [mark, *(f"{name}: {text}" for name, text in parts if text), f"Dimensions in {units.length_name}"]
    return [*lines, RETIRED] if retired else lines


def svg(drawing: Drawing, units: Units, lines: list[str] | None = None) -> str:
    """The drawing, with `lines` of text under it."""
    left, bottom, right, top = drawing.bounds
    size, lines = drawing.text_height, lines or []
    right = max(right, left + size * (2 + 0.55 * max(map(len, lines), default=0)))

    def path(points: tuple[Point, ...], style: str) -> str:
        return f'<path d="M{"L".join(f"{x:.2f} {-y:.2f}" for x, y in points)}" {style}/>'

    def text(x: float, y: float, words: str, style: str = "") -> str:
        return f'<text transform="translate({x:.2f} {-y:.2f}){style}>{escape(words)}</text>'

    thin = f'stroke="#555" stroke-width="{size / 22:.3f}" fill="none"'
    bold = f'stroke="#111" stroke-width="{size / 9:.3f}"'
    parts = [path((*drawing.outline, drawing.outline[0]), f'class="outline" {bold} fill="#e6edf5"')]
    parts += [path(shape, f'{thin} stroke-dasharray="{size / 2:.2f} {size / 4:.2f}"') for shape in drawing.beam]
    parts += [
        f'<circle cx="{x:.2f}" cy="{-y:.2f}" r="{drawing.hole / 2:.3f}" {bold} fill="#fff"/>' for x, y in drawing.holes
    ]
    for dimension in drawing.dimensions:
        a, b = dimension.line
        ticks = [((x - size / 4, y - size / 4), (x + size / 4, y + size / 4)) for x, y in (a, b)]
        parts += [path(line, thin) for line in ((a, b), (dimension.start, a), (dimension.end, b), *ticks)]
        x, y, words = (a[0] + b[0]) / 2, (a[1] + b[1]) / 2, units.size(dimension.length)
        if not dimension.vertical:
            parts.append(text(x, y + size / 3, words, '" text-anchor="middle"'))
        elif x > 0:
            parts.append(text(x + size / 2, y - size / 3, words, '"'))
        else:
            parts.append(text(x - size / 3, y, words, ' rotate(-90)" text-anchor="middle"'))
    parts += [text(left + size, bottom - 1.4 * size * row, line, '"') for row, line in enumerate(lines, 1)]
    box = f"{left:.2f} {-top:.2f} {right - left:.2f} {top - bottom + 1.4 * size * (len(lines) + bool(lines)):.2f}"
    font = f'font-family="Arial, sans-serif" font-size="{size:.2f}"'
    head = f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="{box}" {font}>'
    return "\n".join([head, f"<desc>{STAMP}</desc>", *parts, "</svg>\n"])


def svg_file(mark: str, detail: Detail, units: Units, *, retired: bool = False) -> bytes:
    return svg(draw(detail), units, notes(mark, detail, units, retired)).encode()


def _ascii(text: str) -> str:
    """For NC1, which has ASCII only. `½` is spelled 1/2; any other character is given by its code, as in `<U+0413>`."""

    def spelled(character: str) -> str:
        if unicodedata.decomposition(character).startswith("<fraction>"):
            return " " + unicodedata.normalize("NFKD", character).replace("⁄", "/")
        return _SPELLED.get(character, character if character.isascii() else f"<U+{ord(character):04X}>")

    return " ".join("".join(map(spelled, text)).split())


def _dxf_text(text: str) -> str:
    """DXF 2007 and later is UTF-8. Per cent signs, carets and `\\U+` begin its control codes."""
    return text.replace("%", "%%%").replace("^", "^ ").replace("\\U+", "\\U+005CU+").replace("\\M+", "\\U+005CM+")


def dxf_file(mark: str, detail: Detail, units: Units, *, retired: bool = False) -> bytes:
    """Full size in the shop's unit of length. Layers OUTLINE and HOLES hold what is cut, and nothing else."""
    from ezdxf.filemanagement import new

    drawing, scale = draw(detail), 1 / units.factor("length")
    size = drawing.text_height * scale

    def at(point: Point) -> Point:
        return point[0] * scale, point[1] * scale

    document = new("R2010", setup=["linetypes"], units=1 if units.key == "us" else 4)
    document.header.custom_vars.append("origin", STAMP)
    for name, colour in (("OUTLINE", 7), ("HOLES", 1), ("BEAM", 8), ("DIMENSIONS", 3), ("NOTES", 7)):
        document.layers.add(name, color=colour)
    style = {
        "dimtxt": size,
        "dimtsz": size / 4,
        "dimexo": size / 4,
        "dimexe": size / 4,
        "dimgap": size / 4,
        "dimtad": 1,
    }
    document.dimstyles.new("PLATE", dxfattribs=style)
    space = document.modelspace()
    space.add_lwpolyline(map(at, drawing.outline), close=True, dxfattribs={"layer": "OUTLINE"})
    for hole in drawing.holes:
        space.add_circle(at(hole), drawing.hole / 2 * scale, dxfattribs={"layer": "HOLES"})
    for shape in drawing.beam:
        space.add_lwpolyline(map(at, shape), dxfattribs={"layer": "BEAM", "linetype": "DASHED", "ltscale": size})
    for d in drawing.dimensions:
        space.add_linear_dim(
            at(d.line[0]), at(d.start), at(d.end), angle=90 * d.vertical, text=units.size(d.length), dimstyle="PLATE",
            text_rotation=0 if d.vertical and d.at > 0 else None, dxfattribs={"layer": "DIMENSIONS"},
        ).render()  # fmt: skip
    left, bottom = drawing.bounds[:2]
    for row, line in enumerate(notes(mark, detail, units, retired), 1):
        place = at((left, bottom - 1.6 * drawing.text_height * row))
        space.add_text(_dxf_text(line), height=size * 0.8, dxfattribs={"layer": "NOTES", "insert": place})
    stream = io.StringIO()
    document.write(stream)
    return stream.getvalue().encode()


def nc1_file(mark: str, detail: Detail, units: Units, *, retired: bool = False) -> bytes:
    """DSTV, 7th edition: always in mm, with X along the plate from its bottom and Y across it."""
    drawing, thickness = draw(detail), float(detail.plate.thickness)
    length, width = drawing.length, drawing.width
    grade = re.sub(r"^\*", "<U+002A>", _ascii(detail.plate.grade)) or "-"  # asterisks begin a comment
    if len(grade) > NC1_WIDTH:
        raise InputError(
            f"{mark}: the grade {detail.plate.grade!r} does not fit the {NC1_WIDTH} ASCII characters of an NC1 line; "
            "give it a shorter name in the plate catalog, or leave nc1 out of --format"
        )
    header = ["-", "-", "-", mark, grade, "1", f"PL{round(thickness + 1e-6, 2):g}*{round(width, 2):g}", "B"]
    header += [
        f"{value + 1e-6:10.2f}" for value in (length, width, 0, 0, thickness, 0, 7.85 * thickness, 2, 0, 0, 0, 0)
    ]
    header += [STAMP, "RETIRED MARK" if retired else "-", "-", "-"]

    def row(x: float, *rest: float) -> str:
        return f"  v {x + 1e-6:9.2f}u" + "".join(f" {value + 1e-6:9.2f}" for value in rest)

    contour = [row(x, y, 0) for x, y in ((0, 0), (length, 0), (length, width), (0, width), (0, 0))]
    holes = [row(y, x, drawing.hole, 0) for x, y in sorted(drawing.holes, key=lambda hole: hole[::-1])]
    return "\r\n".join(["ST", *(f"  {line}" for line in header), "AK", *contour, "BO", *holes, "EN", ""]).encode(
        "ascii"
    )


WRITERS = {"svg": svg_file, "dxf": dxf_file, "nc1": nc1_file}
