"""Putting beam ends to a published set of tables."""

from functools import cache, partial

from endplate.connections.registry import design_tables, selector_of
from endplate.connections.selector import Query, Selector, tabled_beam
from endplate.store.stored import Stored


class MarkFinder:
    """Sends each beam end to the table that serves it."""

    def __init__(self, stored: Stored) -> None:
        self.stored, self.shop = stored, stored.shop
        self.beam = cache(partial(tabled_beam, stored.shop, stored.database))
        self._selector = cache(self._make_selector)

    def _make_selector(self, takes_moment: bool) -> Selector:
        names = [name for name, table in design_tables().items() if table.takes_moment == takes_moment]
        name = next((name for name in names if name in self.shop.settings), names[0])
        return selector_of(self.stored.table(name), self.stored.database)

    def selector(self, query: Query) -> Selector:
        """That of the first table here that serves such an end. Raises InputError if there is none."""
        return self._selector(query.moment is not None)
