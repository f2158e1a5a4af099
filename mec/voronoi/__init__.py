"""The farthest-point and nearest-point Voronoi diagrams."""
