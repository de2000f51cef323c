"""The tables by name."""

from endplate.shop.shop import Shop
from endplate.sweep.engine import Engine
from endplate.sweep.flexible_table import FlexibleEngine
from endplate.sweep.moment_table import MomentEngine

ENGINES: dict[str, type[Engine]] = {"flexible": FlexibleEngine, "moment": MomentEngine}


def engines_of(shop: Shop) -> list[Engine]:
    return [ENGINES[name](shop) for name in shop.tables]
