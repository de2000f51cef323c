"""Section values are those of W610x101 in Kriviak and Kennedy (1984) and W24X68 in AISC's database."""

import pytest

from endplate import InputError
from endplate.core.units import SYSTEMS
from endplate.inputs.database import open_database
from endplate.inputs.reader import Reader
from endplate.shop.reading import read_shop
from tests.support.shops import CASES, write_csv, write_shop

AISC = open_database("aisc", None, SYSTEMS["us"])
HEAD = ["shape", "d", "bf", "tf", "tw", "k", "Ix (10^6 mm^4)", "Sx (10^3 mm^3)", "Zx (10^3 mm^3)"]
ROW = ["W610x101", 603, 228, 14.9, 10.5, 37, 764, 2530, 2900]


def own(folder, *rows):
    return open_database(write_csv(folder / "sections.csv", rows).name, Reader(folder), SYSTEMS["si"])


@pytest.mark.parametrize("name", ["W610X101", "w610x101", "W 610 × 101", "W24x68"])
def test_any_spelling_finds_the_shape(name):
    section = AISC.find(name)
    assert (section.name, section.d, section.zx) == ("W24X68", pytest.approx(23.7 * 25.4), pytest.approx(177 * 25.4**3))


def test_canadian_and_aisc_metric_names_both_work():
    assert AISC.find("W410X75") == AISC.find("W410x74") == AISC.find("W16X50")


def test_an_unknown_name_gets_suggestions():
    with pytest.raises(InputError, match=r"did you mean.*W24X68"):
        AISC.find("W24X86")


def test_families_series_and_exclusions():
    counts = [len(AISC.select([f"{family}*"])) for family in ("W", "M", "S", "HP", "C", "MC")]
    assert counts == [289, 16, 28, 22, 32, 40]
    assert [s.name for s in AISC.select(["W5", "W4X13"], exclude=["W5X16"])] == ["W5X19", "W4X13"]


def test_the_cisc_extra():
    pytest.importorskip("cisc_sections")
    cisc = open_database("cisc", None, SYSTEMS["si"])
    assert (cisc.find("W610X101").d, cisc.faults) == (603, [])
    assert cisc.select(["WWF*"])[0].welded
    assert cisc.select(["C*"])[0].zx > cisc.select(["C*"])[0].sx


@pytest.mark.parametrize(
    "rows",
    [
        [HEAD, ROW],
        [["Dsg", "D", "B", "T", "W", "K", "Ix", "Sx", "Zx"], ROW],
        [
            ["", "d", "bf", "tf", "tw", "k", "Ix", "Sx", "Zx"],
            ["", "cm", "cm", "cm", "cm", "cm", "cm4", "cm3", "cm3"],
            ["W 610x101", 60.3, 22.8, 1.49, 1.05, 3.7, 76400, 2530, 2900],
        ],
        [
            ["Type", "AISC_Manual_Label", "d", "bf", "tw", "t", "tf", "kdes", "Ix / 106", "Zx / 103", "Sx / 103", "T"],
            ["W", "W610X101", 603, 228, 10.5, "–", 14.9, 37, 764, 2900, 2530, 500],
            ["L", "L203X203X28.6"],
        ],
    ],
    ids=["own", "cisc", "two header rows", "aisc"],
)
def test_section_file_layouts(tmp_path, rows):
    s = own(tmp_path, *rows).find("W610x101")
    assert [s.d, s.bf, s.tf, s.tw, s.kdet, s.ix / 1e6, s.sx / 1e3, s.zx / 1e3] == pytest.approx(ROW[1:])


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({3: 10.5, 4: 14.9}, "swapped"),
        ({1: 60.3, 2: 22.8, 3: 1.49, 4: 1.05, 5: 3.7}, "units"),
        ({6: 76400}, "multiplier"),
        ({8: 3190}, "Zx is .* above"),
    ],
)
def test_a_shape_is_checked_against_its_own_dimensions(tmp_path, changes, cause):
    with pytest.raises(InputError, match=f"sections.csv, row 2.*{cause}"):
        own(tmp_path, HEAD, [changes.get(index, value) for index, value in enumerate(ROW)]).select(["W*"])


def test_a_duplicate_name_is_caught(tmp_path):
    with pytest.raises(InputError, match="duplicate name"):
        own(tmp_path, HEAD, ROW, ["w 610X101", 604, *ROW[2:]]).find("W610x101")


PFC = [430, 100, 19, 11, 34, 219, 1020, 1220]  # PFC430x100x64


@pytest.mark.parametrize(
    ("name", "more", "channel", "warned"),
    [
        ("PFC430x100x64", {}, True, False),
        ("430x100x64 PFC", {}, True, False),
        ("UPE430", {}, True, False),
        ("K1", {"type": "Channel"}, True, False),
        ("K1", {"Iy (10^6 mm^4)": 7.22}, True, False),
        ("K1", {}, True, True),
        ("K1", {"type": "I"}, False, False),
        ("K1", {"Iy (10^6 mm^4)": 3.23}, False, False),
    ],
)
def test_a_channel_is_known_by_name_type_or_properties(tmp_path, name, more, channel, warned):
    rows = [[*HEAD, *more], [name, *PFC, *more.values()]]
    write_csv(tmp_path / "sections.csv", rows)
    sections = {"database": "sections.csv", "shapes": [name]}
    loaded = read_shop(write_shop(tmp_path, units="si", sections=sections))
    assert loaded.shop.sections[0].channel is channel
    assert any("may be a channel" in warning for warning in loaded.warnings) is warned


def test_swapped_thicknesses_are_caught_in_every_family(tmp_path):
    shapes = [s for s in AISC.select(["W*", "M*", "S*", "HP*", "C*", "MC*"]) if abs(s.tw / s.tf - 1) > 0.055]
    head = [*(f"{name} (mm)" for name in ("d", "bf", "tf", "tw", "k")), "Ix (mm4)", "Sx (mm3)", "Zx (mm3)", "mass"]

    def read(*order):
        rows = (
            [s.name, s.d, s.bf, *(getattr(s, key) for key in order), s.kdes, s.ix, s.sx, s.zx, s.mass] for s in shapes
        )
        return own(tmp_path, ["shape", *head], *rows)

    assert read("tf", "tw").faults == []
    swapped = read("tw", "tf")
    for shape in shapes:
        with pytest.raises(InputError):
            swapped.find(shape.name)


def test_a_millimetre_file_is_refused_in_a_us_shop(tmp_path):
    write_csv(
        tmp_path / "sections.csv", [[*HEAD[:6], "Ix", "Sx"], ["IPE200", 200, 100, 8.5, 5.6, 20.5, 19.43e6, 194_300]]
    )
    with pytest.raises(InputError, match=r"sections\.csv, row 2.*in mm and not inches"):
        read_shop(write_shop(tmp_path, sections={"database": "sections.csv", "shapes": "IPE200"}))


def test_renamed_headings_are_read_from_the_inch_block():
    (section,) = read_shop(CASES / "shops" / "renamed-headings" / "shop.toml").shop.sections
    assert (section.name, section.other_names) == ("W24X68", ("W610X101",))
    assert (section.d, section.mass) == pytest.approx((23.7 * 25.4, 68 * 1.488164))


def test_a_root_radius_gives_k_and_y_is_the_strong_axis():
    (section,) = read_shop(CASES / "shops" / "root-radius" / "shop.toml").shop.sections
    assert (section.kdes, section.ix, section.sx, section.zx) == pytest.approx((10.7 + 15, 8356e4, 557e3, 628e3))


def test_the_blue_books_layout(tmp_path):
    """Sizes and properties of BS EN 10365's universal beams."""
    text = """Universal beams (UB)
Section designation,,,Dimensions,,,,,,,Properties
,,,Mass per metre,Depth,Width,Thickness,,Root radius,,Second moment of area,,Elastic modulus,,Plastic modulus
,,,,,,Web,Flange,,,Axis y-y,Axis z-z,Axis y-y,Axis z-z,Axis y-y
,,,,h,b,tw,tf,r,d
,,,kg/m,mm,mm,mm,mm,mm,mm,cm4,cm4,cm3,cm3,cm3
457 x 191,x 74,,74.3,457.0,190.4,9.0,14.5,10.2,407.6,33300,1670,1460,176,1650
,x 67,+,67.1,453.4,189.9,8.5,12.7,10.2,407.6,29400,1450,1300,153,1470
+ A note"""
    database = own(tmp_path, *(line.split(",") for line in text.splitlines()))
    section = database.find("457 x 191 x 67")
    assert (section.name, section.channel, database.faults) == ("UB457x191x67", False, [])
    assert (section.d, section.kdes, section.ix, section.zx) == pytest.approx((453.4, 22.9, 29400e4, 1470e3))


@pytest.mark.parametrize(("name", "words"), [("swapped-thicknesses", "swapped"), ("unit-slip", "in mm and not inches")])
def test_a_slip_in_a_shops_section_file_is_refused(name, words):
    with pytest.raises(InputError, match=words):
        read_shop(CASES / "shops" / name / "shop.toml")


def test_a_foreign_channel_is_a_channel():
    assert read_shop(CASES / "shops" / "foreign-channel" / "shop.toml").shop.sections[0].channel
