"""Designing a table over the shop's shapes, in parallel and with a cache."""
