"""Flexible end plates by Kriviak and Kennedy (1984), whose equation numbers these modules cite.

The empirical constants have units: everything here is in N, mm and MPa.
"""
