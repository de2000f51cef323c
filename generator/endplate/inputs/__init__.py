"""Reading and checking what users save and type. Values leave here in N, mm and MPa."""
