"""Parts of the Piles page."""
