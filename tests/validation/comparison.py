"""A published value beside the product's. The tests assert these, and the validation report prints them."""

import json
import tempfile
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from tests.support.shops import check_entries, read_csv

DATA = Path(__file__).parent / "data"
IN, KIP = 25.4, 4448.2216152605
KSI, KIP_IN = KIP / IN**2, KIP * IN


@dataclass(frozen=True)
class Comparison:
    case: str
    quantity: str
    published: float
    ours: float
    tolerance: float = 0.01

    @property
    def error(self):
        return float(self.ours) / self.published - 1


def rows(name):
    return read_csv(DATA / name)


def document(name):
    return json.loads((DATA / name).read_text(encoding="utf-8"))


def published(*prefixes):
    examples = document("published_examples.json")
    return [e for e in examples["read_in_publication"] + examples["read_second_hand"] if e["id"].startswith(prefixes)]


def against_print(example, ours):
    """Every quantity in `ours` whose printed value is not a known misprint."""
    printed = {result["quantity"]: result for result in example["results"]}
    return [
        Comparison(example["id"], name, result["printed"], ours[name])
        for name, result in printed.items()
        if name in ours and result["reproduces"]
    ]


def checked(kind, entry, standard="aisc-360-22-lrfd", units="us"):
    """One connection, through a file and `endplate.check` as a user would."""
    with tempfile.TemporaryDirectory() as folder:
        return check_entries(Path(folder), standard, units, **{kind: [entry]})[0]


def term(equation, *path):
    """The value of a term within a term."""
    for name in path:
        equation = equation.terms[name]
    return float(np.squeeze(getattr(equation, "value", equation)))


def equation_of(connection, name):
    """The capacity's equation for a named check."""
    return next(limit for limit in connection.workings.limits if limit.name == name).equations[-1]


def within(equation, name):
    """The value of the nearest term of this name, at any depth."""
    level = [equation]
    while not any(name in each.terms for each in level):
        level = [inner for each in level for inner in each.terms.values() if hasattr(inner, "terms")]
        assert level, name
    return next(term(each, name) for each in level if name in each.terms)
