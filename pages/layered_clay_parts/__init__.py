"""Parts of the Layered ground page."""
