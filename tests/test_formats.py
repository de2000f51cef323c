"""What users stored with an earlier version still opens. The folders lack their workbooks, page and cache."""

import shutil
from pathlib import Path

import pytest

import endplate


@pytest.mark.parametrize("stored", sorted((Path(__file__).parent / "formats").iterdir()), ids=lambda path: path.name)
def test_a_stored_shop_and_its_tables_open_whole(tmp_path, stored):
    out = shutil.copytree(stored, tmp_path / "shop") / "out"
    old = {name: endplate.read_table(out, name) for name in ("flexible", "moment")}
    for name, table in old.items():
        for row in table.query("status == 'ok'").to_dict("records"):
            case = {"span": row["span_ft"], "shear": row["shear_kip"], "moment": row.get("moment_kipft")}
            assert endplate.lookup(row["shape"], out, support=row["support"], mark=row["mark"], **case).ok, name
    new = endplate.generate(out.parent / "shop.toml", out, jobs=1)
    for name, table in old.items():
        assert set(table) <= set(new.table(name))
        assert new.table(name)["mark"].tolist() == table["mark"].tolist()
