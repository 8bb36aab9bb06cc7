"""Parts of the Site page."""
