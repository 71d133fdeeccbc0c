"""Faults in the linear-time test's tree, and in its search for a root."""

from .fault import Fault

# ruff: noqa: E501
# fmt: off
FAULTS = [
    Fault("the reference chain is one edge too long", "root test", "spirality.linear",
          "outside[0] = set_of_chain(chains, tree.root)",
          "outside[0] = chain_set(chains.length[tree.root] + 1, 0)"),
    Fault("only the first root is tried", "re-rooting", "spirality.linear",
          "    for x in range(len(tree.kind)):\n", "    for x in range(0):\n"),
    Fault("only 40 nodes are searched for a root", "re-rooting", "spirality.linear",
          "    for x in range(len(tree.kind)):\n", "    for x in range(min(40, len(tree.kind))):\n"),
    Fault("no root is tried below an empty set", "re-rooting", "spirality.linear",
          "        if tree.kind[x] == Q:\n            if closes",
          "        if inside[x] < 0:\n            outside[a : tree.first[x + 1]] = [-1] * (tree.first[x + 1] - a)\n"
          "        elif tree.kind[x] == Q:\n            if closes"),
    Fault("an S-node keeps the child that became its parent", "re-rooting", "spirality.linear",
          "count_child(around, inside[child], -1)",
          "count_child(around, inside[child], -(inside[child] < 0))"),
    Fault("an S-node forgets its former parent", "re-rooting", "spirality.linear",
          "count_child(_tally(tree, inside, x), rest, 1)",
          "count_child(_tally(tree, inside, x), min(rest, 0), 1)"),
    Fault("the jump-1 counter is never lowered", "re-rooting", "spirality.sets",
          "jump_1 += times", "jump_1 += max(times, 0)"),
    Fault("no root is tried below a set that is not empty", "re-rooting", "spirality.linear",
          "count_child(around, inside[child], -1))",
          "count_child(around, inside[child], -1)) if inside[child] < 0 or tree.kind[child] == Q else -1"),
    Fault("a P-node hands down the wrong sibling", "re-rooting", "spirality.linear",
          "parallel_three(rest, inside[a], inside[a + 1])",
          "parallel_three(rest, inside[a], inside[a])"),
    Fault("a third child is dropped", "decomposition", "spirality.linear",
          "parallel_three(inside[child], inside[child + 1], inside[child + 2])",
          "parallel_two(inside[child], inside[child + 1])"),
    Fault("an S-node reads its first 16 children only", "decomposition", "spirality.linear",
          "    for child in range(tree.first[x], tree.first[x + 1]):",
          "    for child in range(tree.first[x], tree.first[x + 1])[:16]:"),
    Fault("chain lengths wrap at 64", "decomposition", "decompose.chains",
          "dart, back, steps[i]", "dart, back, (steps[i] - 1) % 64 + 1"),
    Fault("nested parallel compositions are not merged", "decomposition", "decompose.spq",
          "if graph.kind[part >> 1] == kind[x]:",
          "if graph.kind[part >> 1] == kind[x] and (kind[x] == S or part == way[x]):"),
]
# fmt: on
