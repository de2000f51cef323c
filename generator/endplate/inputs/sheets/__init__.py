"""Files as sheets of cells, each read as it is shown. `opening` picks the reader."""
