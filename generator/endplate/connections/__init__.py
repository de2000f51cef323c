"""The kinds of connection, each in a package, and the protocol through which the program meets them.

Start at `kind.py`.
"""
