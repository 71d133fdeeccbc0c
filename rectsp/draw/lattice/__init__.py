"""Search for a drawing in which every edge has length 1, in a small box.

In: a connected graph. Out: its points, or None. It knows nothing of embeddings, so it finds flips
and outer faces by itself. Budgets count steps, and chance is seeded. Start at `search`.
"""
