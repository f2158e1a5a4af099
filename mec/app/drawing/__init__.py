"""Pictures as lists of marks, which the canvas and the SVG writer both paint."""
