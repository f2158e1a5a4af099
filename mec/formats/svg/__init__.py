"""SVG drawings: the XML, its styles, its coordinates, its outlines, and the walk through them."""
