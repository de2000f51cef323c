"""Moment end plates, at splices and on columns."""
