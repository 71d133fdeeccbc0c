"""Search for a drawing in which every edge has length 1, in a small box.

In: a drawing of a connected graph. Out: one no worse. The search needs no embedding: it finds
flips and outer faces by itself. Budgets count steps, and chance is seeded. Start at `search`.
"""
