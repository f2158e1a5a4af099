"""Lessons play the steps of the real algorithms. They load after the first solve."""
