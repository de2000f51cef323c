"""Revit's structural framing schedule. It has a row for each beam, so only its own headings need rewording."""

import re

from endplate.inputs.beam_lists.beams import BeamList
from endplate.inputs.beam_lists.options import ListOptions
from endplate.inputs.beam_lists.plain import read_plain
from endplate.inputs.headed_table import clean
from endplate.inputs.sheets.sheet import Sheet

PRESETS = {
    "start level offset": "left level",
    "end level offset": "right level",
    "start extension": "detail",
    "end extension": "detail",
    "start join cutback": "detail",
    "end join cutback": "detail",
    "reference level elevation": "elevation",
    "elevation at top": "elevation",
    "elevation at bottom": "elevation",
    "cross-section rotation": "angle",
    "volume": "weight",
    "structural usage": "remark",
}


def is_revit(sheet: Sheet) -> bool:
    """Whether it has Revit's headings for reactions."""
    cells = (clean(cell) for row in sheet.rows[:10] for cell in row)
    return any(re.fullmatch(r"start reaction - (total|dead|live)", cell.casefold()) for cell in cells)


def read_revit(sheet: Sheet, options: ListOptions, found: BeamList) -> bool:
    """Add the schedule's beams to `found`. A beam's start is its left end."""
    return read_plain(sheet, options, found, PRESETS)
