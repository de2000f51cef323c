import os

import pytest
from filelock import FileLock
from hypothesis import settings

import endplate
from tests.support.shops import EXAMPLES, MOMENT, write_shop

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=60, database=None)
settings.load_profile("seeded")


def shared(factory, name, make):
    """The folder that `make(folder)` fills, made once for all the parallel workers of a run."""
    base = factory.getbasetemp()
    folder = (base.parent if "PYTEST_XDIST_WORKER" in os.environ else base) / name
    with FileLock(folder.with_suffix(".lock")):
        if not (folder / "out" / "manifest.json").exists():
            endplate.generate(make(folder), folder / "out", jobs=1)
    return folder / "out"


@pytest.fixture(scope="session")
def tables(tmp_path_factory):
    """A small shop's published tables, of both kinds. Tests must not change them."""
    shop = {
        "sections": {"shapes": ["W16X31", "W18X35", "W24X68", "W30X99", "W6X9"]},
        "cost": {"groove_weld": 55, "example_prices": True},
        "flexible": {"load_types": ["uniform", "midspan"], "max_plate_thickness": 0.5},
        "moment": MOMENT,
    }
    return shared(tmp_path_factory, "shop", lambda folder: write_shop(folder, **shop))


@pytest.fixture(scope="session")
def tables_1984(tmp_path_factory):
    return shared(tmp_path_factory, "1984", lambda _: EXAMPLES / "kriviak-1984" / "shop.toml")
