"""The widget that gives any figure its controls. Nothing here knows of boundary layers."""
