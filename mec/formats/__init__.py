"""Reading and writing: tables, drawings, maps, scenes and links."""
