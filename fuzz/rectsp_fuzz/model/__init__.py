"""The harness's own plain account of sets and graphs.

In: graphs and trees. Out: sets with every value spelled out, coverage cells and fingerprints.
It follows the paper's definitions, and borrows no composition from the tester.
"""
