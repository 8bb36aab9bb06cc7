"""Parts of the Design charts page."""
