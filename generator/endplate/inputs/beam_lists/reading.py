"""Reading a beam list. Each sheet goes to the reader that recognises its content."""

from endplate.errors import InputError, suggest
from endplate.inputs.beam_lists.beams import BeamList
from endplate.inputs.beam_lists.blocks import blocks_of
from endplate.inputs.beam_lists.etabs import read_etabs
from endplate.inputs.beam_lists.etabs_tables import is_etabs
from endplate.inputs.beam_lists.framing import work_out_framing
from endplate.inputs.beam_lists.headings import UNKNOWN
from endplate.inputs.beam_lists.options import ListOptions, flag
from endplate.inputs.beam_lists.plain import read_plain
from endplate.inputs.beam_lists.ram import is_ram, read_ram
from endplate.inputs.beam_lists.revit import is_revit, read_revit
from endplate.inputs.reader import Reader
from endplate.inputs.sheets.opening import read_sheets, sheets_named, split_sheet_name
from endplate.inputs.sheets.sheet import Sheet

MOST_TEXT_ROWS = 250_000
"""An export takes two rows or more for each beam."""


def _chosen(reader: Reader, name: str, options: ListOptions, found: BeamList) -> list[Sheet]:
    """The sheets that were asked for, or else every visible one."""
    file, named = split_sheet_name(name)
    sheets = read_sheets(*reader.read(file), most_text_rows=MOST_TEXT_ROWS)
    if not any(sheet.rows for sheet in sheets):
        raise InputError(f"{reader.folder / file}: is empty")
    asked = [*options.sheets, *filter(None, [named])]
    chosen = sheets_named(sheets, asked) if asked else [sheet for sheet in sheets if not sheet.looks.hidden]
    for sheet in (sheet for sheet in sheets if sheet not in chosen and sheet.rows):
        if asked:
            found.account(sheet, "", "", "not among the sheets that were asked for")
        else:
            found.account(
                sheet, "", "", f"a hidden sheet, not read; to read it, add {flag('sheet', sheet.name)}", warn=True
            )
    return [sheet for sheet in chosen if sheet.rows]


def _why_no_beams(sheet: Sheet, options: ListOptions) -> str:
    blocks = [block for block in blocks_of(sheet, options, {}) if block.column("shape")]
    if not blocks:
        return f"no column is headed shape, section or size; name one with {flag('map', 'HEADING=shape')}"
    if not any(block.rows for block in blocks):
        return "no beam is listed under the headings"
    others = [each.heading for each in blocks[0].columns if each.heading and each.meaning.what == UNKNOWN]
    example = flag("map", f"{others[-1] if others else 'HEADING'}=reaction")
    return f"no column is headed reaction, load or moment; name one with {example}, or give --udl"


def read_beam_list(reader: Reader, name: str, options: ListOptions) -> BeamList:
    """The beams of every visible sheet. Raises InputError if there are none, or if an option names nothing in it."""
    found = BeamList(layout="a list of beams")
    sheets, unread = _chosen(reader, name, options, found), []
    if exported := [sheet for sheet in sheets if is_etabs(sheet)]:
        found.layout = "ETABS tables"
        read_etabs(exported, options, found)
    for sheet in (sheet for sheet in sheets if sheet not in exported):
        if is_ram(sheet):
            found.layout, listed = "RAM Steel's Reaction Summary", read_ram(sheet, options, found)
        elif is_revit(sheet):
            found.layout, listed = "a Revit framing schedule", read_revit(sheet, options, found)
        else:
            listed = read_plain(sheet, options, found)
        unread += [] if listed else [(sheet, _why_no_beams(sheet, options))]
    if not found.beams:
        faults = [f"{sheet.title}: {why}" for sheet, why in unread] or [f"{reader.folder / name}: lists no beam"]
        raise InputError(*faults, *found.warnings)
    work_out_framing(found)
    for sheet, why in unread:
        found.account(sheet, "", "", f"not read: {why}", warn=True)
    if unused := [given for given in options.meanings if given not in options.matched]:
        known = [each.text for each in found.accounts if each.place.startswith(("cell", "load case"))]
        raise InputError(
            *(
                f"{reader.folder / name}: has no heading {each!r} to map or ignore{suggest(each, known)}"
                for each in unused
            )
        )
    return found
