"""The general load path: from a member, through its fittings, to the support.

One route through the joint is chosen and the whole load is sent along it. Whatever else is welded on can only
help, so by the lower-bound theorem the result is safe. A hop is a group of bolts or of welds; between hops
the fitting itself is checked, and at each end the member.
"""
