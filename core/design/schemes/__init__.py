"""A whole building on pads, on a raft and on piles, side by side."""
