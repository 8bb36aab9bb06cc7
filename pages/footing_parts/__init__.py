"""Parts of the Footing page."""
