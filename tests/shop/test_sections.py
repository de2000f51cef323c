"""Section values are those of W610x101 in Kriviak and Kennedy (1984) and W24X68 in AISC's database."""

import pytest

from endplate import InputError
from endplate.shop.database import open_database
from endplate.shop.files import Reader
from endplate.shop.units import SYSTEMS
from tests.support.shops import write_csv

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
        [["", "d", "bf", "tf", "tw", "k", "Ix", "Sx", "Zx"], ["", "cm", "cm", "cm", "cm", "cm", "cm4", "cm3", "cm3"],
         ["W 610x101", 60.3, 22.8, 1.49, 1.05, 3.7, 76400, 2530, 2900]],
        [["Type", "AISC_Manual_Label", "d", "bf", "tw", "t", "tf", "kdes", "Ix / 106", "Zx / 103", "Sx / 103", "T"],
         ["W", "W610X101", 603, 228, 10.5, "–", 14.9, 37, 764, 2900, 2530, 500], ["L", "L203X203X28.6"]],
    ],
    ids=["own", "cisc", "two header rows", "aisc"],
)  # fmt: skip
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
