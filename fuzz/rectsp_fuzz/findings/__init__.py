"""Judge, shrink, group and keep what went wrong.

In: a graph and the answers for it. Out: findings, each with a small witness and who is at fault.
Nobody is blamed without a checked drawing or the oracle's word.
"""
