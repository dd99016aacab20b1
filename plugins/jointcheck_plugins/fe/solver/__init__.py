"""Plastic shells and springs, in N and mm. It knows nothing of joints.

A node has six unknowns: three translations and three rotations, in the model's axes. Displacements are small, or of
the second order: walls stretch and lean as they deflect, while springs and curvatures keep their first directions.
"""
