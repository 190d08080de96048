"""A Plot and its parts, drawn by matplotlib. Nothing here knows of widgets."""
