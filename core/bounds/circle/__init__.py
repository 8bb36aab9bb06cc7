"""Limit analysis about an axis: the strip's mesh and polynomials, with x read as the radius r.

Fields are held as r times a stress or a velocity, which is what makes equilibrium and the flow rule
polynomial. Each control value is stored over its own r, so it reads as a plain stress or velocity.
"""
