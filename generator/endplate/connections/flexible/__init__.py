"""Flexible end plates, which carry shear and let the beam turn."""
