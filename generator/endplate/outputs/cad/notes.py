"""The text that goes with a plate's drawing."""

from endplate.connections.detailer import MarkedPlate
from endplate.core.units import Units

RETIRED = "RETIRED: no longer in the tables. Check it against the issued drawing, and whether it was withdrawn."


def notes(plate: MarkedPlate, units: Units) -> list[str]:
    """The lines of text under a plate's drawing."""
    parts = [f"{name}: {text}" for name, text in plate.parts.items() if text]
    title = (
        plate.mark + (", special" if plate.special else "") + (f", {plate.quantity} required" if plate.quantity else "")
    )
    lines = [title, *parts, f"Dimensions in {units.length_name}"]
    return [*lines, RETIRED] if plate.retired else lines
