"""The enclosing-circle methods, each written once as a generator of steps."""
