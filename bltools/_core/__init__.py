"""What every part builds on: argument checks, numerics, the grid, result fields and CSV writing."""
