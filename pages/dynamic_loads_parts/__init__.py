"""Parts of the Dynamic loads page."""
