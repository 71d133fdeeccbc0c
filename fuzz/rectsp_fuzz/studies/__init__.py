"""Runs with a fixed end: planted faults, all small graphs, irregular sets.

In: a size or a list of faults. Out: a table for the report.
The same arguments give the same table, apart from times.
"""
