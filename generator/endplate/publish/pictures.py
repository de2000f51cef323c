"""Charts and sketches, drawn by matplotlib without its global state or a display."""

import io
from dataclasses import replace
from typing import Any

from endplate.flexible.joint import FlexibleDetail
from endplate.moment.joint import MomentDetail
from endplate.publish.drawing import Dimension, draw
from endplate.publish.files import STAMP
from endplate.shop.materials import make_bolt, make_plate, make_weld
from endplate.standards import STANDARDS
from endplate.standards.materials import Section


def figure(width: float = 6.4, height: float = 3.9) -> tuple[Any, Any]:
    from matplotlib.figure import Figure

    canvas = Figure(figsize=(width, height), layout="constrained")
    axes = canvas.subplots()
    axes.spines[["top", "right"]].set_visible(False)
    axes.grid(color="#e3e3e3")
    return canvas, axes


def picture(canvas: Any, kind: str, dpi: int = 150) -> bytes:
    """PNG or SVG, with the same bytes each time."""
    import matplotlib

    stream = io.BytesIO()
    metadata = {"Software": STAMP} if kind == "png" else {"Creator": STAMP, "Date": None, "Format": None, "Type": None}
    with matplotlib.rc_context({"svg.hashsalt": "endplate"}):
        canvas.savefig(stream, format=kind, dpi=dpi, metadata=metadata)
    return stream.getvalue()


def sketch_png(table: str) -> bytes:
    """A typical plate with its dimensions named, not sized."""
    plate, bolt = (
        make_plate({"grade": "A36", "thickness": 10}),
        make_bolt({"grade": "A325", "diameter": 20}, STANDARDS["csa-s16-19"]),
    )
    section = Section("", 450, 170, 18, 12, 30, 30, 20, 1, 1, 1, 1)
    if table == "flexible":
        weld = make_weld({"electrode": "E70", "size": 6})
        drawing = draw(FlexibleDetail(plate, bolt, weld, 3, 110, 85, 48, 48, 110), section)
    else:
        sizes: dict[str, Any] = {"pfi": 48, "pfo": 48, "pb": 75, "de": 45, "projection": 25}
        drawing = draw(MomentDetail("MRE1/2", plate, bolt, 450, 18, 200, 100, **sizes), section)
        levels = (568, 523, 475, 457, 409, 334)
        named = zip(levels, levels[1:], ("de", "pfo", "", "pfi", "pb"), strict=False)
        chain = [Dimension((200, a), (200, b), 240, name) for a, b, name in [*named, (91, 43, "pfi")] if name]
        drawing = replace(
            drawing, dimensions=(*(d for d in drawing.dimensions if not (d.vertical and d.at > 0)), *chain)
        )
    canvas, axes = figure(2.9, 3.9)
    axes.set_axis_off()
    axes.set_aspect("equal")
    axes.fill(*zip(*drawing.outline, strict=True), facecolor="#e6edf5", edgecolor="black")
    for shape in drawing.beam:
        axes.plot(*zip(*shape, strict=True), color="#555", linestyle="--", linewidth=0.7)
    axes.plot(*zip(*drawing.holes, strict=True), "o", markerfacecolor="white", markeredgecolor="black", markersize=8)
    for d in drawing.dimensions:
        a, b = d.line
        axes.plot(*zip(d.start, a, b, d.end, strict=True), color="#555", linewidth=0.5)
        beside, x, y = d.vertical and d.at > 0, (a[0] + b[0]) / 2, (a[1] + b[1]) / 2
        axes.annotate(
            d.name, (x, y), (3, 0) if beside else (-5, 0) if d.vertical else (0, 5), fontsize=8,
            textcoords="offset points", rotation=90 * (d.vertical and not beside), ha="left" if beside else "center",
            va="center",
        )  # fmt: skip
    return picture(canvas, "png")
