"""Foundations and the ground together: springs, impedances, load curves and fields."""
