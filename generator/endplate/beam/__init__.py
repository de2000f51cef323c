"""The beam: its section, its resistance, and its elastic and inelastic rotation."""
