import io
import json
import tracemalloc
import zipfile
from datetime import datetime

import openpyxl
import pytest
import xlsxwriter

from endplate import InputError
from endplate.shop.reading import read_shop
from tests.support.shops import CASES, CATALOGS, write_shop

CLEAN = "grade,diameter (in),threads,cost\nA325,0.75,included,7.5\nA490,1.125,excluded,1250\n"
TITLED = 'Boulons – été 2026\n\ngrade,diameter (in),threads,cost\nA325,3/4,N,$7.50\n,,,\nA490,1 1/8",X,"$1,250.00"\n'
SAME = {
    "bom": CLEAN.encode("utf-8-sig"),
    "utf-16 tabs": CLEAN.replace(",", "\t").replace("\n", "\r\n").encode("utf-16"),
    "cp1252": TITLED.replace("3/4", "¾").encode("cp1252"),
    "mac roman": TITLED.replace("\n", "\r").encode("mac_roman"),
    "decimal commas": CLEAN.replace(",", ";").replace(".", ",").replace("1250", "1.250,00").encode(),
    "case and spaces": b" GRADE , Diameter (IN) ,THREADS, Cost \n a325 ,0.75, Included ,7.5\na490,1.125,EXCLUDED,1250",
    "synonyms": b"Unit price,SKU,Bolt size,Bolt type\n1250,77,1-1/8,ASTM A490-X\n7.5,12,19.05 mm,A325-N\n",
    "a row twice": (CLEAN + "A325,3/4,included,7.50\n").encode(),
}


def bolts(folder, data, name="bolts.csv"):
    shop = write_shop(folder, catalog={"bolts": name})
    (folder / name).write_bytes(data)
    return read_shop(shop).shop.stock.bolts


def faults_of(shop):
    with pytest.raises(InputError) as caught:
        read_shop(shop)
    return caught.value.faults


@pytest.mark.parametrize("form", SAME)
def test_each_form_gives_the_clean_files_result(tmp_path, form):
    clean = bolts(tmp_path, CLEAN.encode())
    assert [(b.label, b.diameter, b.price) for b in clean] == [("A325-N", 19.05, 7.5), ("A490-X", 28.575, 1250)]
    assert bolts(tmp_path, SAME[form]) == clean


def test_one_workbook_holds_all_three_catalogs_with_calculated_formulas(tmp_path):
    clean = read_shop(write_shop(tmp_path)).shop.stock
    with xlsxwriter.Workbook(tmp_path / "stock.xlsx") as book:
        book.add_worksheet("Notes").write(0, 0, "Ask purchasing")
        for name, (head, *rows) in CATALOGS.items():
            sheet = book.add_worksheet(name.title())
            sheet.write_row(2, 1, head)
            for number, row in enumerate(rows, 3):
                sheet.write_row(number, 1, row[:2])
                sheet.write_formula(number, 3, f"=2*{row[2] / 2}", None, row[2])
    assert read_shop(write_shop(tmp_path, catalog=dict.fromkeys(CATALOGS, "stock.xlsx"))).shop.stock == clean


def test_all_of_a_workbooks_faults_are_listed_by_cell(tmp_path):
    book = openpyxl.Workbook()
    for row in (
        ["grade", "diameter", "cost"],
        ["A325", datetime(2026, 3, 4), 7],
        ["A325", 1, "1,250"],
        ["A325", 0.875, "=2*4"],
        ["A325", 0.625, 5],
        ["A325", "5/8", 6],
        ["A325", 1.25, -1],
        ["A352", 1.5, 30],
    ):
        book.active.append(row)
    book.save(tmp_path / "bolts.xlsx")
    expected = [
        ("cell B2", "is a date"),
        ("cell C3", "ambiguous"),
        ("cell C4", "never calculated"),
        ("row 6", "row 5 has it at a different price"),
        ("cell C7", "negative"),
        ("row 8", "did you mean A325"),
    ]
    for fault, words in zip(faults_of(write_shop(tmp_path, catalog={"bolts": "bolts.xlsx"})), expected, strict=True):
        assert all(word in fault for word in ("bolts.xlsx", *words)), fault


def test_given_strengths_win_over_the_grades(tmp_path):
    plates = [["grade", "thickness", "fy (MPa)", "cost"], ["A36", 0.25, 280, 1], ["A36", 0.5, "", 1]]
    assert [p.fy for p in read_shop(write_shop(tmp_path, plates=plates)).shop.stock.plates] == pytest.approx(
        [280, 248.21126]
    )


def test_two_bolt_grades_in_one_diameter_are_a_warning(tmp_path):
    (warning,) = read_shop(write_shop(tmp_path, bolts=[*CATALOGS["bolts"], ["A490", "3/4", 9]])).warnings
    assert "A325 and A490" in warning


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"catalog": {"welds": "gone.csv"}}, "gone.csv: file not found"),
        ({"welds": CATALOGS["welds"][:1]}, "welds.csv: the catalog is empty"),
        (
            {"plates": [["thickness", "fy", "fu", "cost"], [0.25, 70, 65, 1]]},
            "plates.csv, row 2: fy (482.6 MPa) is above fu",
        ),
        ({"plates": [["grade", "thickness (mm)", "cost"], ["A36", 0.25, 1]]}, "check the value and its unit"),
        ({"flexible": {"gauges": [3]}}, "unknown key 'gauges'; did you mean gages"),
        ({"flexible": {"load_levels": [0.8]}}, "write 80"),
        ({"flexible": {"spans": [20]}}, "not both"),
        ({"sections": {"steel": "A922"}}, "did you mean A992"),
        ({"standard": "aisc-360-16"}, "did you mean aisc-360-22"),
        ({"format": 2}, "reads format 1"),
        ({"flexible": None}, "nothing to make"),
        ({"moment": {"method": "dg16", "configurations": "8ES"}}, "dg16 does not define configuration 8ES"),
    ],
)
def test_bad_input_names_its_place_and_cause(tmp_path, changes, words):
    (fault,) = faults_of(write_shop(tmp_path, **changes))
    assert fault.startswith(str(tmp_path))
    assert words in fault


def test_a_shop_file_as_notepad_saves_it(tmp_path):
    shop = write_shop(tmp_path, name="Acier Côté")
    clean, text = read_shop(shop).shop, shop.read_text(encoding="utf-8")
    for encoding in ("utf-8-sig", "utf-16", "cp1252"):
        shop.write_text(text, encoding=encoding, newline="\r\n")
        assert read_shop(shop).shop == clean


def test_another_code_page_is_refused_not_garbled(tmp_path):
    with pytest.raises(InputError, match=r"line 1: .*save it as UTF-8"):
        bolts(tmp_path, ("Болты\n" + CLEAN).encode("cp1251"))


def test_files_past_the_limits_are_refused(tmp_path):
    with pytest.raises(InputError, match="limit of 50 MB"):
        bolts(tmp_path, b" " * 50_000_001)
    with pytest.raises(InputError, match="limit of 100,000 rows"):
        bolts(tmp_path, CLEAN.encode() * 40_000)
    with zipfile.ZipFile(tmp_path / "big.zip", "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr("xl/worksheets/sheet1.xml", bytes(200_000_001))
    with pytest.raises(InputError, match="unpacks to more than"):
        bolts(tmp_path, (tmp_path / "big.zip").read_bytes(), "bolts.xlsx")
    with pytest.raises(InputError, match=r"not a readable \.xlsx"):
        bolts(tmp_path, b"PK\x03\x04 cut short", "bolts.xlsx")


def oversized_workbook():
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr("xl/worksheets/sheet1.xml", b'<row r="1"><c r="A1"><v>1</v></c></row>' * 200_000)
    return stream.getvalue()


@pytest.mark.parametrize(
    ("name", "make"),
    [
        ("bolts.json", lambda: json.dumps([{f"k{n}": 1} for n in range(20_000)]).encode()),
        ("bolts.csv", lambda: b"a," * 24_000_000),
        ("bolts.csv", lambda: b"a" * 48_000_000),
        ("bolts.xlsx", oversized_workbook),
    ],
    ids=["many keys", "many columns", "one cell", "many rows"],
)
def test_a_file_of_a_hopeless_shape_is_refused_in_little_memory(tmp_path, name, make):
    data = make()
    tracemalloc.start()
    try:
        with pytest.raises(InputError, match=f"{name}.*the limit of"):
            bolts(tmp_path, data, name)
        assert tracemalloc.get_traced_memory()[1] < 400e6
    finally:
        tracemalloc.stop()


def test_prices_per_hundredweight_and_per_hundred():
    stock = read_shop(CASES / "shops" / "price-units" / "shop.toml").shop.stock
    assert [plate.price * 0.45359237 for plate in stock.plates] == pytest.approx([0.98, 1.05])
    assert [bolt.price for bolt in stock.bolts] == [7.5, 9.25]


@pytest.mark.parametrize(
    "text",
    [
        "grade,diameter,price per hundred\nA325,3/4,750",
        "grade,diameter,price ($/C)\nA325,3/4-10,750",
        "grade,diameter,price,per\nA325,3/4 x 2-1/4,7500,M",
        "grade,diameter,price,unit\nA325,3/4,750/C,100",
        "grade,diameter,price,unit\nA325,3/4,7.5,in",
    ],
)
def test_other_forms_of_a_price_unit(tmp_path, text):
    assert [(bolt.diameter, bolt.price) for bolt in bolts(tmp_path, text.encode())] == [(19.05, 7.5)]


@pytest.mark.parametrize("text", ["price,UOM\nA325,3/4,750,keg", "price (each),UOM\nA325,3/4,750,C"])
def test_a_price_unit_in_doubt_is_refused(tmp_path, text):
    with pytest.raises(InputError, match=r"cell D2 \(UOM\)"):
        bolts(tmp_path, f"grade,diameter,{text}".encode())


def test_a_bolt_in_several_lengths_costs_its_dearest():
    read = read_shop(CASES / "shops" / "bolt-lengths" / "shop.toml")
    found = [(bolt.grade, bolt.diameter, bolt.price) for bolt in read.shop.stock.bolts]
    assert found == [("A325", 19.05, 1.95), ("F1852", 22.225, 3.1), ("A325", 25.4, 4.4)]
    assert "dearest length" in read.warnings[0]


def test_unused_columns_and_hidden_or_struck_rows_are_reported(tmp_path):
    with xlsxwriter.Workbook(tmp_path / "stock.xlsx") as book:
        old, sheet = book.add_worksheet("Bolts"), book.add_worksheet("Current")
        for each in (old, sheet):
            each.write_row(0, 0, ["grade", "diameter", "cost", "SKU", "Discount"])
        old.write_row(1, 0, ["A325", 0.75, 1])
        sheet.write_row(1, 0, ["A325", 0.75, 7.5, 77, 0.2])
        sheet.write_row(2, 0, ["A325", 1, 12], book.add_format({"font_strikeout": True}))
        sheet.set_row(1, options={"hidden": True})
        sheet.activate()
        old.hide()
    read = read_shop(write_shop(tmp_path, catalog={"bolts": "stock.xlsx"}))
    assert [bolt.price for bolt in read.shop.stock.bolts] == [7.5]
    for warning, words in zip(read.warnings, ("2: is hidden", "3: is struck out", "not used: 'Discount'"), strict=True):
        assert words in warning
