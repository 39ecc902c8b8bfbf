"""The paper's own notions of section 4.1: total colorings, visibility, and spanning trees."""

from collections.abc import Mapping
from random import Random

from tgingtli.boards.board import Arrow, Board, Cell, Color, Direction
from tgingtli.boards.lanes import Coloring, toward

Graph = dict[Cell, list[Cell]]
Parents = dict[Cell, Cell]


def visible(board: Board, color: Color, start: Cell, way: Direction) -> list[Cell]:
    """The cells from `start` onward, until a sink of another color or the boundary."""
    walls = [cell for other, cell in board.sinks.items() if other is not color]
    cells, (row, column), (down, right) = [], start, way.step
    while 0 <= row < board.height and 0 <= column < board.width and (row, column) not in walls:
        cells.append((row, column))
        row, column = row + down, column + right
    return cells


def total_coloring(layout: Board, random: Random) -> dict[Cell, Color]:
    """The colors of a layout's sinks and arrows; an empty cell takes that of a neighbor."""
    coloring = {cell: color for color, cell in layout.sinks.items()}
    coloring |= {cell: arrow.color for cell, arrow in layout.arrows.items()}
    empty = list(layout.free_cells())
    for row, column in empty:  # a cell with no colored neighbor yet goes to the back
        around = [(row + way.step[0], column + way.step[1]) for way in Direction]
        if colors := [coloring[cell] for cell in around if cell in coloring]:
            coloring[row, column] = random.choice(colors)
        else:
            empty.append((row, column))
    return coloring


def visibility_graph(board: Board, coloring: Coloring, color: Color) -> Graph:
    """The cells of the graph G_i. Its boundary edges connect nothing that these do not."""
    return {
        cell: [
            other
            for way in Direction
            for other in visible(board, color, cell, way)[1:]
            if coloring[other] is color
        ]
        for cell in sorted(coloring)
        if coloring[cell] is color
    }


def queue_tree(graph: Graph, root: Cell, random: Random) -> Parents:
    """Breadth-first search: each cell, in its turn, adopts every neighbor not yet reached."""
    parents, queue = {}, [root]
    for cell in queue:
        for other in random.sample(graph[cell], len(graph[cell])):
            if other != root and other not in parents:
                parents[other] = cell
                queue.append(other)
    return parents


def shortest_path_tree(graph: Graph, root: Cell, random: Random) -> Parents:
    """Each cell picks any neighbor that is one step nearer to the root."""
    depth = {root: 0}
    for cell, parent in queue_tree(graph, root, random).items():
        depth[cell] = depth[parent] + 1
    return {
        cell: random.choice([other for other in graph[cell] if depth[other] < depth[cell]])
        for cell in depth
        if cell != root
    }


def follow_trees(board: Board, trees: Mapping[Color, Parents]) -> Board:
    """The construction of Lemma 4.1: each arrow points from a child to its parent."""
    return board.with_arrows(
        {
            cell: Arrow(color, toward(cell, parent))
            for color, parents in trees.items()
            for cell, parent in parents.items()
        }
    )
