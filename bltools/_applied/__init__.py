"""Whole jobs that join several methods."""
