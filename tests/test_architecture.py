import ast
import subprocess
import sys

import pytest

import endplate
from tests.support.shops import ROOT

PACKAGE = ROOT / "generator" / "endplate"
MECHANICS = ["version", "errors", "arrays", "roots", "standards", "beam", "flexible", "moment"]
ORDER = [*MECHANICS, "bundled_data", "build", "shop", "sweep", "publish", "api", "cli", "__main__"]


def imports():
    for path in PACKAGE.rglob("*.py"):
        layer = path.relative_to(PACKAGE).parts[0].removesuffix(".py")
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Import | ast.ImportFrom) and layer != "__init__":
                assert not getattr(node, "level", 0), path
                for name in [node.module] if isinstance(node, ast.ImportFrom) else [each.name for each in node.names]:
                    yield path, layer, name.split(".")


def test_imports_point_up_the_list_only():
    for path, layer, name in imports():
        if name[0] == "endplate":
            assert ORDER.index(name[1] if name[1:] else "api") <= ORDER.index(layer), f"{path} imports {name}"


def test_mechanics_know_nothing_of_files_or_tables():
    outside = {name[0] for _, layer, name in imports() if layer in MECHANICS}
    assert outside - sys.stdlib_module_names == {"endplate", "numpy"}
    assert not outside & {"pathlib", "os", "io", "csv", "json"}


@pytest.mark.parametrize("name", endplate.__all__)
def test_every_public_name_loads(name):
    assert getattr(endplate, name)


def test_a_look_up_imports_nothing_heavy(tables):
    script = "import endplate, sys; endplate.lookup('W24X68', sys.argv[1], shear=50); print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", script, tables], capture_output=True, text=True, check=True).stdout
    assert not {"pandas", "scipy", "matplotlib", "joblib", "openpyxl", "xlsxwriter", "ezdxf"} & set(loaded.split())
