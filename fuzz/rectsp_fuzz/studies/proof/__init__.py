"""Prove Theorem 2's inductive step, and that rectsp's set functions follow Lemmas 1 to 3.

In: the module of set functions, as installed. Out: a verdict on each claim, for every M.
A claim is proved only if Z3 refutes its negation, and fails only if a real call shows it.
"""
