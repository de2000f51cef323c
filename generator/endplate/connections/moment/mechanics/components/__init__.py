"""The component method of EN 1993-1-8:2005 section 6, for rows of two bolts. Everything is in N, mm and MPa."""
