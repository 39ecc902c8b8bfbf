"""Okabe and Ito's palette. Color is never the only cue: each piece also bears its letter."""

from tgingtli.boards.board import Color

PALETTE = {
    Color.RED: "#c44e00",
    Color.GREEN: "#008660",
    Color.BLUE: "#0072b2",
    Color.YELLOW: "#a67400",
    Color.MAGENTA: "#b5578b",
    Color.CYAN: "#2f93c9",
}
"""Darkened where white lettering needs the contrast."""
