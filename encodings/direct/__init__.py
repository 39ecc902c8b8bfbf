"""The rules of the game, packet by packet: for any board with few free cells."""
