"""Graphs and drawings as files.

In: a `Graph`, perhaps with points. Out: text, through `writing`.
Users' names stay text in every format, and a file is either as it was or complete.
"""
