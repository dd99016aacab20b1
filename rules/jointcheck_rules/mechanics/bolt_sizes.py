"""A bolt's threaded area."""

import math

# ISO 261 coarse pitches in mm, and ASME B1.1 UNC threads an inch by eighths of diameter.
_PITCHES = {
    5: 0.8,
    6: 1,
    8: 1.25,
    10: 1.5,
    12: 1.75,
    14: 2,
    16: 2,
    18: 2.5,
    20: 2.5,
    22: 2.5,
    24: 3,
    27: 3,
    30: 3.5,
    33: 3.5,
    36: 4,
}
_THREADS = {3: 16, 4: 13, 5: 11, 6: 10, 7: 9, 8: 8, 9: 7, 10: 7, 11: 6, 12: 6}


def stress_area(diameter: float) -> float:
    """In mm², by ISO 898-1 or ASME B1.1. A size in neither takes the coarse pitch of an eighth of itself."""
    eighths = diameter / 3.175
    if (
        abs(diameter - round(diameter)) > 0.02
        and abs(eighths - round(eighths)) < 0.02
        and round(eighths) in _THREADS
    ):
        return math.pi / 4 * (diameter - 0.9743 * 25.4 / _THREADS[round(eighths)]) ** 2
    return math.pi / 4 * (diameter - 0.9382 * _PITCHES.get(round(diameter), diameter / 8)) ** 2
