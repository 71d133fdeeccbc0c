"""Edge lists, CSV and their like.

In: decoded text. Out: a `Graph`, through `reading`.
The fast path for integers gives exactly what the general reader would.
"""
