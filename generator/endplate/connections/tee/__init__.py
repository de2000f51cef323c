"""Bolted tee hangers and stubs. They are checked, not tabulated."""
