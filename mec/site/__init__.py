"""Fetch the browser runtime, build the static folder and serve it. Needs no NumPy."""
