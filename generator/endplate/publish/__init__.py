"""Workbooks, CSV, the look-up page, calculation sheets and drawings, and the folder that they are kept in."""
