"""The European column curves."""

import math


def reduction(slenderness: float, imperfection: float) -> float:
    """χ, by EN 1993-1-1, 6.3.1.2. Curves a to d have imperfections of 0.21, 0.34, 0.49 and 0.76."""
    phi = 0.5 * (1 + imperfection * (slenderness - 0.2) + slenderness**2)
    return min(1 / (phi + math.sqrt(phi**2 - slenderness**2)), 1.0)
