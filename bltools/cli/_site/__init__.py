"""The course as web pages that need no Python, server or network."""
