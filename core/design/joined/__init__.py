"""Footings that carry several columns: their loads, plans, statics and concrete."""
