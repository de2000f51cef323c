"""The shop files' writers, by file ending."""

from endplate.outputs.cad.dxf import dxf_file
from endplate.outputs.cad.nc1 import nc1_file
from endplate.outputs.cad.svg import svg_file

WRITERS = {"svg": svg_file, "dxf": dxf_file, "nc1": nc1_file}
