"""A plate as SVG, DXF and DSTV NC1."""
