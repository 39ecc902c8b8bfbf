"""Finds a span's end by going from arrival to arrival, for at most one common period."""

from tgingtli.game.bar import Span, Steps, readings


def walk(span: Span) -> Steps:
    """Each later period repeats the first, higher by the drift, so division gives the rest."""
    since, level, drift = span.since, span.level, span.drift
    instants, ends = span.instants(since), None
    while (instant := next(instants, None)) and instant[0] < since + span.period:
        time, arrivals = instant
        tested = list(readings(level, arrivals, span.ties))
        level, low, high = tested[-1], min(tested), max(tested)
        if low < 0 or high >= span.goal:
            return time
        if drift:
            periods = -((high - span.goal) // drift) if drift > 0 else low // -drift + 1
            then = time + periods * span.period
            ends = then if ends is None else min(ends, then)
        if room := _room(span, level):
            if not drift:
                return None
            since = time + 1 + room * span.period // abs(drift)
            instants, ends, level = span.instants(since), None, span.level_before(since)
        yield 4 + len(arrivals)
    return ends if ends is not None and ends in span else None


def _room(span: Span, level: int) -> int:
    """How far the bar may drift from here with no chance of an end, or 0 if that is not far.

    Each pulse stays within one packet of its average, so the bar stays close to a line.
    """
    sway, above = len(span.pulses), span.goal - 1 - level
    ahead, behind = (above, level) if span.drift > 0 else (level, above)
    return ahead - sway if behind >= sway and ahead > 4 * sway else 0
