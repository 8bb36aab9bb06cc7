"""Linear soil as axisymmetric finite elements, round a pile or under a rigid footing."""
