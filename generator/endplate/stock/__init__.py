"""The standard stock: the short list of plates that serves a table at least cost."""
