"""One file a set of bearing factors, named as in `BearingSet`, with its `SET`."""
