"""Drawings with bends that keep a given embedding, for any graph of degree at most 4.

In: the order of the edges round each vertex, or a drawing without crossings. Out: grid points for
the vertices and the bends, with the fewest bends that the embedding allows. Start at `layout`.
"""
