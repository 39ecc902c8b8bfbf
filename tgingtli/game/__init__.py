"""The timed game: scenarios, and how they end (`docs/game.md`)."""
