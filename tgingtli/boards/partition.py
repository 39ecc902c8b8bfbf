"""Matroid partition (Edmonds): shares edges out among several graphs' spanning forests.

Edges are numbers, and a set of them is a bit mask. An edge may join different nodes in
each graph, and may be missing from some.
"""

from collections.abc import Iterator, Sequence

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
        self.paths = [1 << (self.edges + node) for node in range(nodes)]

    def between(self, edge: int) -> int:
        first, second = self.ends[edge]
        return self.paths[first] ^ self.paths[second]

    def exchange(self, edge: int, leaving: int) -> None:
        """Take `edge` in place of the bit `leaving`: an edge on its cycle, or a tree's top."""
        change, bit = self.between(edge) | 1 << edge, 1 << leaving
        self.paths = [path ^ change if path & bit else path for path in self.paths]

    def join(self, edge: int) -> bool:
        """Take the edge if it joins two trees."""
        top = self.between(edge).bit_length() - 1
        if top >= self.edges:
            self.exchange(edge, top)
        return top >= self.edges


class Partition:
    """Edge-disjoint forests that together are as large as can be; `owner[edge]` says whose."""

    def __init__(self, forests: Sequence[Forest], wanted: int) -> None:
        self.forests = forests
        self.owner: dict[int, int] = {}
        self.missing = wanted
        edges = range(forests[0].edges)
        for edge in edges:
            for turn in range(edge, edge + len(forests)):
                if forests[turn % len(forests)].join(edge):
                    self.owner[edge] = turn % len(forests)
                    self.missing -= 1
                    break
        # What a failed search has seen is spanned in every forest, and stays so.
        self._dead = 0
        for edge in edges:
            if self.missing and edge not in self.owner:
                self._augment(edge)

    def _augment(self, start: int) -> None:
        """Find a shortest chain of exchanges that makes room for one more edge."""
        seen = self._dead | 1 << start
        replaced_by: dict[int, int] = {}
        queue = [start]
        for edge in queue:
            for index, forest in enumerate(self.forests):
                cycle = forest.between(edge)
                if cycle >> forest.edges:
                    forest.join(edge)
                    while edge != start:
                        index, self.owner[edge] = self.owner[edge], index
                        self.forests[index].exchange(replaced_by[edge], edge)
                        edge = replaced_by[edge]
                    self.owner[start] = index
                    self.missing -= 1
                    return
                if fresh := cycle & ~seen:
                    seen |= fresh
                    for other in bits(fresh):
                        replaced_by[other] = edge
                        queue.append(other)
        self._dead = seen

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
