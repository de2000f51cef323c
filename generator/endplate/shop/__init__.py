"""Reading and checking what users write. Values leave here in N, mm and MPa."""
