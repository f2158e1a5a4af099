"""The page: its state, its drawing, its lessons and one thin DOM layer."""
