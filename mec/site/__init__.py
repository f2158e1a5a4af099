"""Fetch the browser runtime, build the static site and serve it, with the standard library only."""
