"""What everything rests on: arrays, frames, roots, equations, limits and units."""
