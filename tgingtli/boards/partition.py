"""Matroid partition (Edmonds): shares edges out among several graphs' spanning forests.

Edges are numbers, and a set of them is a bit mask. An edge may join different nodes in
each graph, and may be missing from some.
"""

from collections.abc import Iterator, Sequence
from itertools import cycle

Ends = Sequence[tuple[int, int]]
"""The two nodes of each edge in one graph. A loop stands for a missing edge."""


def bits(mask: int) -> Iterator[int]:
    while mask:
        lowest = mask & -mask
        yield lowest.bit_length() - 1
        mask ^= lowest


class Forest:
    """A forest that stores, for each node, the mask of its path to the top of its tree.

    Each tree's top also has a bit, above all the edges' bits. So the XOR of two nodes' masks
    is the path between them, or else shows by a high bit that they lie in different trees.
    """

    def __init__(self, nodes: int, ends: Ends) -> None:
        self.ends = ends
        self.edges = len(ends)
        self.paths = [1 << top for top in range(self.edges, self.edges + nodes)]
        self.trees = [[node] for node in range(nodes)]
        """For each node, the nodes of its tree: one list, which they share."""

    def between(self, edge: int) -> int:
        first, second = self.ends[edge]
        return self.paths[first] ^ self.paths[second]

    def exchange(self, edge: int, leaving: int) -> None:
        """Take `edge` in place of `leaving`, an edge on its cycle."""
        change, bit = self.between(edge) | 1 << edge, 1 << leaving
        self.paths = [path ^ change if path & bit else path for path in self.paths]

    def join(self, edge: int) -> bool:
        """Take the edge if it joins two trees. The smaller one gives up its top."""
        first, second = self.ends[edge]
        trees, paths = self.trees, self.paths
        small, large = trees[first], trees[second]
        if small is large:
            return False
        if len(small) > len(large):
            small, large = large, small
        change = paths[first] ^ paths[second] | 1 << edge
        for node in small:
            paths[node] ^= change
            trees[node] = large
        large += small
        return True


class Partition:
    """Edge-disjoint forests that together are as large as can be; `owner[edge]` says whose."""

    def __init__(self, forests: Sequence[Forest], wanted: int) -> None:
        self.forests = forests
        self.owner: dict[int, int] = {}
        numbered = list(enumerate(forests))
        turns = [numbered[first:] + numbered[:first] for first in range(len(forests))]
        spare = []
        for edge, turn in zip(range(forests[0].edges), cycle(turns)):
            for index, forest in turn:
                if forest.join(edge):
                    self.owner[edge] = index
                    break
            else:
                spare.append(edge)
        self.missing = wanted - len(self.owner)
        # What a failed search has seen is spanned in every forest, and stays so.
        self._dead = 0
        for edge in spare:
            if self.missing:
                self._augment(edge)

    def _augment(self, start: int) -> None:
        """Find a shortest chain of exchanges that makes room for one more edge."""
        unseen = ~(self._dead | 1 << start)
        replaced_by: dict[int, int] = {}
        graphs = [(forest, forest.ends, forest.paths) for forest in self.forests]
        apart = 1 << self.forests[0].edges
        queue = [(start, 1 << start)]  # an edge, with the edges that it could replace
        for parent, mask in queue:
            while mask:  # `bits` and `between`, inlined: most of the time is spent here
                lowest = mask & -mask
                mask ^= lowest
                edge = lowest.bit_length() - 1
                replaced_by[edge] = parent
                for forest, ends, paths in graphs:
                    first, second = ends[edge]
                    path = paths[first] ^ paths[second]
                    if path >= apart:
                        self._shift(forest, edge, start, replaced_by)
                        return
                    if fresh := path & unseen:
                        unseen ^= fresh
                        queue.append((edge, fresh))
        self._dead = ~unseen

    def _shift(self, forest: Forest, edge: int, start: int, replaced_by: dict[int, int]) -> None:
        """`edge` joins two trees of `forest`, and each edge back to `start` fills the gap left."""
        forest.join(edge)
        index = self.forests.index(forest)
        while edge != start:
            index, self.owner[edge] = self.owner[edge], index
            self.forests[index].exchange(replaced_by[edge], edge)
            edge = replaced_by[edge]
        self.owner[start] = index
        self.missing -= 1

    def bottleneck(self) -> list[int]:
        """The smallest set of edges that explains the shortfall: those from which a chain of
        exchanges leads to joining two trees."""
        edges = self.forests[0].edges
        touches = [0] * edges
        for forest in self.forests:
            touches = [mask | forest.between(edge) for edge, mask in enumerate(touches)]
        scarce = -1 << edges
        while True:
            grown = scarce | sum(1 << edge for edge, mask in enumerate(touches) if mask & scarce)
            if grown == scarce:
                return list(bits(scarce & ~(-1 << edges)))
            scarce = grown
