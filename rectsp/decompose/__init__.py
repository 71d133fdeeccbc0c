"""Chains, blocks and the trees of a block.

In: a `Graph`. Out: its blocks, each with its chains and its tree, in flat arrays.
Only structure is computed here, never an angle, and nothing recurses.
"""
