"""The output folder: its files, the register of marks, and what changed between runs."""
