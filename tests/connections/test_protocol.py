"""A kind of connection gets every output by registering alone."""

import math

import openpyxl
import pytest

import endplate
from endplate.connections.registry import KINDS
from tests.support.shops import CATALOGS, read_csv, write_csv, write_shop
from tests.support.toy_kind import TOY

ROW = 2 * 0.75 * 54 * math.pi * 0.75**2 / 4  # kips in two 3/4 in A325-N bolts


@pytest.fixture(autouse=True)
def registered(monkeypatch):
    monkeypatch.setitem(KINDS, "toy", TOY)


def generate(folder, **changes):
    shop = {"flexible": None, "toy": {"span_to_depth": [12, 24]}, "bolts": CATALOGS["bolts"][:2]} | changes
    return endplate.generate(write_shop(folder, **shop), folder / "out", jobs=1)


def test_it_gets_a_table_a_workbook_and_a_page(tmp_path):
    result = generate(tmp_path)
    rows = result.table("toy").to_dict("records")
    assert len(rows) == 8
    assert [row["mark"][:3] for row in rows] == [f"FT{math.ceil(row['shear_kip'] / ROW)}" for row in rows]
    book = openpyxl.load_workbook(result.out / "toy-end-plates.xlsx", data_only=True)
    assert book.sheetnames[:8] == [
        "Contents",
        "W16 capacities",
        "W24 capacities",
        "Look-up",
        "Basis",
        "W16",
        "W24",
        "Marks",
    ]
    assert (
        book["Look-up"]["B10"].value
        in {row[0] for row in list(book["Marks"].values)[3:]}
        == {row["mark"] for row in rows}
    )
    assert rows[0]["mark"] in (result.out / "index.html").read_text(encoding="utf-8")


def test_it_gets_look_ups_schedules_and_drawings(tmp_path):
    out = generate(tmp_path).out
    found = endplate.lookup("W24X68", out, span=30, shear=60, report=tmp_path / "sheet.html")
    assert (found.table, found.mark[:3], found.values["resistance_kip"]) == ("toy", "FT2", pytest.approx(2 * ROW, 1e-5))
    assert "toy bolts" in (tmp_path / "sheet.html").read_text(encoding="utf-8")
    job = endplate.schedule(write_csv(tmp_path / "beams.csv", [["shape", "reaction"], ["W24X68", 60]]), out)
    assert job.ends["mark"].tolist() == [found.mark] * 2
    assert job.bill["quantity"].tolist() == [2, 8]
    assert len(endplate.drawings(out, tmp_path / "files", [found.mark])) == 3


def test_it_gets_a_change_report_with_withdrawn_marks(tmp_path):
    before = generate(tmp_path).table("toy")
    result = generate(tmp_path, toy={"span_to_depth": [12, 24], "bolt_efficiency": 0.5})
    failing = before[before["shear_kip"] > before["resistance_kip"] / 2]
    assert sorted(change["old_mark"] for change in result.withdrawn) == sorted(failing["mark"]) != []
    assert read_csv(result.out / "changes.csv")[0]["limit"] == "toy bolts"
    assert endplate.drawings(result.out, tmp_path / "files", failing["mark"], ["svg"])


def test_it_stands_beside_another_kind_with_a_standard_stock_of_its_own(tmp_path):
    kept = generate(tmp_path).table("toy")["mark"][0]
    result = generate(tmp_path, flexible={}, standardize={"toy": {"max_plates": 2}, "keep": kept})
    assert list(result.counts) == ["flexible", "toy"]
    assert kept in {*result.table("toy")["mark"]}
    assert result.counts["toy"]["marks"] == 2
