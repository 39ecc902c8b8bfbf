"""All the solvable empty boards, of every size, for a number of colors and a goal."""
