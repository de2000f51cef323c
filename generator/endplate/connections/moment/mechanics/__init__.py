"""Moment end plates by yield lines and prying, with the column side. N, mm and MPa throughout.

For wind and low-seismic work only. The top flange is the tension flange unless the moment reverses.
"""
