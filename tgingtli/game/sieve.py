"""Finds a span's end by sieving the ticks by their remainders, a prime at a time.

The streams of one period make a *wave*. Knowing a tick's remainder modulo some of the primes
bounds every wave, and so the bar. Classes of ticks whose bound cannot end the game are
dropped; the others are split by the next prime, the class with the earliest tick first.
"""

from collections import defaultdict
from collections.abc import Generator
from dataclasses import dataclass
from functools import cache
from heapq import heappop, heappush
from itertools import groupby
from math import gcd, isqrt, lcm

from tgingtli.game.bar import Pulse, Span, Steps, readings
from tgingtli.game.scenario import Ties

MAX_PRIME = 1_000_000


class NotSmooth(Exception):
    """A period has a prime factor above `MAX_PRIME`, by which the sieve cannot split."""


@cache
def primes() -> list[int]:
    """Those below 10,000."""
    return [n for n in range(2, 10_000) if all(n % d for d in range(2, isqrt(n) + 1))]


def _factors(number: int) -> list[int]:
    """Its prime factors, with repeats; but one above `MAX_PRIME` may be a product."""
    found = []
    for prime in primes():
        while number % prime == 0:
            found.append(prime)
            number //= prime
        if prime * prime > min(number, MAX_PRIME):
            break
    return found + [number] * (number > 1)


class _Wave:
    """What the pulses of one period add to `sign * scale * bar`, less their steady `slope`.

    Its ticks count from the opening of the span.
    """

    def __init__(self, span: Span, pulses: list[Pulse], sign: int, scale: int) -> None:
        self.period = pulses[0].period
        self.slope = sign * sum(pulse.gain for pulse in pulses) * scale // self.period
        self._pieces: list[tuple[int, int, int]] = []  # first tick, last tick, height
        self._peaks: dict[tuple[int, int], int] = {}
        due = sorted(((p.first - span.since) % self.period, p.stream, p.gain) for p in pulses)
        since = level = 0
        for tick, group in groupby(due, lambda entry: entry[0]):
            arrivals = [(stream, sign * scale * gain) for _, stream, gain in group]
            tested = list(readings(level, arrivals, span.ties))
            # Packet by packet, the bar may be tested before any packet of this wave is counted.
            peak = max(level, *tested) if span.ties == Ties.EACH else tested[-1]
            self._pieces += [(since, tick - 1, level), (tick, tick, peak)]
            since, level = tick + 1, tested[-1]
        self._pieces.append((since, self.period - 1, level))
        self._pieces = [piece for piece in self._pieces if piece[0] <= piece[1]]

    def __len__(self) -> int:
        return len(self._pieces)

    def peak(self, tick: int, modulus: int) -> int:
        """The most that it adds at any tick congruent to this one. `modulus` divides the period."""
        key = tick % modulus, modulus
        if key not in self._peaks:
            rest, heights = key[0], []
            for low, high, height in self._pieces:
                if (first := low + (rest - low) % modulus) <= high:
                    best = first if self.slope >= 0 else high - (high - rest) % modulus
                    heights.append(height - self.slope * best)
            self._peaks[key] = max(heights)
        return self._peaks[key]


@dataclass(frozen=True)
class _Stage:
    """Splits a class modulo `modulus` by `prime`, which tells more about some waves."""

    modulus: int
    prime: int
    remainders: frozenset[int]
    """Modulo the prime: those that are not hopeless on their own."""
    waves: list[tuple[_Wave, int, int]]
    """Each with the part of its period that is known before the split, and after it."""


class _Side:
    """The search for a win (`sign` 1) or for a loss (-1).

    At tick t, `excess + slope * t` bounds how far the bar is past its limit, times `scale`.
    """

    def __init__(self, span: Span, sign: int, factors: dict[int, list[int]]) -> None:
        groups = defaultdict(list)
        for pulse in span.pulses:
            groups[pulse.period].append(pulse)
        self.span, self.sign = span, sign
        self.scale = lcm(*(key for key, group in groups.items() if sum(p.gain for p in group)))
        waves = [_Wave(span, group, sign, self.scale) for group in groups.values()]
        self.limit = span.goal if sign > 0 else 1
        self.slope = sum(wave.slope for wave in waves)
        self.excess = self.scale * (sign * span.level - self.limit)
        self.excess += sum(wave.peak(0, 1) for wave in waves)
        self.stages: list[_Stage] = []
        self._unknown = {wave: list(factors[wave.period]) for wave in waves}

    def earliest(self, tick: int, modulus: int, excess: int) -> int | None:
        """The first tick of a class, from this one on, at which the bound reaches the limit."""
        short = -(excess + self.slope * tick)
        if short > 0:
            if self.slope <= 0:
                return None
            tick -= -short // (self.slope * modulus) * modulus
        return tick if self.span.since + tick in self.span else None

    def exact_excess(self, tick: int) -> int:
        span, time = self.span, self.span.since + tick
        tested = readings(span.level_before(time), span.arrivals(time), span.ties)
        height = max(self.sign * level for level in tested)
        return self.scale * (height - self.limit) - self.slope * tick

    def add_stage(self) -> Generator[int, None, None]:
        """Take the prime that comes closest to settling the most waves, if any is left."""
        scores: dict[int, int] = defaultdict(int)
        for unknown in self._unknown.values():
            for prime in unknown:
                scores[prime] += 256 >> (2 * len(unknown))
        if not scores:
            return
        yield len(self._unknown)
        prime = max(scores, key=lambda factor: (factor <= MAX_PRIME, scores[factor]))
        if prime > MAX_PRIME:
            raise NotSmooth
        modulus = self.stages[-1].modulus * self.stages[-1].prime if self.stages else 1
        waves = [wave for wave, unknown in self._unknown.items() if prime in unknown]
        remainders = set()
        for rest in range(prime):
            lost = sum(wave.peak(0, 1) - wave.peak(rest, prime) for wave in waves)
            if self.earliest(0, 1, self.excess - lost) is not None:
                remainders.add(rest)
            yield 4 + sum(map(len, waves)) // 2
        for wave in waves:
            self._unknown[wave].remove(prime)
        known = [(wave, gcd(modulus, wave.period)) for wave in waves]
        parts = [(wave, part, part * prime) for wave, part in known]
        self.stages.append(_Stage(modulus, prime, frozenset(remainders), parts))


def sieve(span: Span) -> Steps:
    factors = {period: _factors(period) for period in {pulse.period for pulse in span.pulses}}
    sides = [_Side(span, sign, factors) for sign in (1, -1)]
    classes: list[tuple[int, int, int, int]] = []  # earliest tick, side, depth, excess

    def keep(tick: int, modulus: int, number: int, depth: int, excess: int) -> None:
        if (first := sides[number].earliest(tick, modulus, excess)) is not None:
            heappush(classes, (first, number, depth, excess))

    for number, side in enumerate(sides):
        keep(0, 1, number, 0, side.excess)
    yield 4 * len(span.pulses)
    while classes:
        tick, number, depth, excess = heappop(classes)
        side = sides[number]
        if depth == len(side.stages):
            yield from side.add_stage()
        if depth == len(side.stages):  # every remainder is known
            excess = side.exact_excess(tick)
            if excess + side.slope * tick >= 0:
                return span.since + tick
            keep(tick, span.period, number, depth, excess)
            yield len(span.pulses)
            continue
        stage = side.stages[depth]
        excess -= sum(wave.peak(tick, known) for wave, known, _ in stage.waves)
        rest, stride = tick % stage.prime, stage.modulus % stage.prime
        for k in range(stage.prime):
            if (rest + k * stride) % stage.prime in stage.remainders:
                child = tick + k * stage.modulus
                peaks = sum(wave.peak(child, known) for wave, _, known in stage.waves)
                keep(child, stage.modulus * stage.prime, number, depth + 1, excess + peaks)
                yield 4 + len(stage.waves)
        yield 1 + stage.prime // 8
    return None
