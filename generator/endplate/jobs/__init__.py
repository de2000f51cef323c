"""A job's beams: finding a mark for each end, and the bill."""
