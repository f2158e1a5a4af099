"""Speed, measured as ratios to peers in one run. `python -m benchmarks` runs it all."""
