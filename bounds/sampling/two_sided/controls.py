"""Statistics of the weights that lie in [0,1], have known means, and move with cr."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import pairwise

from bounds.sampling.laws.whole import Weights, WholeLaw
from bounds.sampling.two_sided.ceiling import Ceiling

# In quarters of the mean weight.
_LEVELS = (0, 1, 2, 4, 8, 16)
# Scaling a thinner statistic to [0,1] would magnify the rounding of the weights and of its mean.
_LEAST_SPAN = Fraction(1, 2**8)


@dataclass(frozen=True)
class Controls:
    """The weight between two levels, averaged over the edges; and the ceiling of capped weights.

    cr is concave in each weight, so the part of it that is a sum over edges is close to a
    combination of the layers. Each statistic grows with every weight, which gives its range.

    kept: the place, least value and span of each statistic that is not nearly constant.
    """

    ceilings: tuple[Ceiling, ...]
    kept: tuple[tuple[int, Fraction, Fraction], ...]
    means: tuple[float, ...]

    @classmethod
    def of(cls, law: WholeLaw, ceilings: Sequence[Ceiling]) -> "Controls":
        caps = [Fraction(level, 4) for level in _LEVELS]
        below = [mean for cap in caps[1:] if (mean := law.truncated_mean(cap)) is not None]
        if not below:
            return cls((), (), ())
        means = _for_means([Fraction(0), *below])
        lows = _for_means([min(cap, law.least) for cap in caps])
        highs = _for_means([cap if law.most is None else min(cap, law.most) for cap in caps])
        spans = (high - low for low, high in zip(lows, highs, strict=True))
        kept = tuple((i, lows[i], span) for i, span in enumerate(spans) if span >= _LEAST_SPAN)
        scaled = tuple(float((means[place] - low) / span) for place, low, span in kept)
        assert all(-(2.0**-60) <= mean <= 1 for mean in scaled)
        return cls(tuple(ceilings), kept, scaled)

    def values(self, weights: Sequence[Weights]) -> list[float]:
        """For the draws on each ceiling's graph."""
        if not self.kept:
            return []
        totals, capped_ceiling = [Fraction(0)] * len(_LEVELS), Fraction(0)
        for ceiling, (numerators, denominator) in zip(self.ceilings, weights, strict=True):
            for place, level in enumerate(_LEVELS):
                cap = level * denominator
                capped = {edge: min(4 * weight, cap) for edge, weight in numerators.items()}
                totals[place] += Fraction(sum(capped.values()), 4 * denominator)
            capped_ceiling += ceiling.weight(capped) / (4 * denominator) ** 2
        edges = sum(ceiling.graph.m for ceiling in self.ceilings)
        raw = [(high - low) / edges for low, high in pairwise(totals)]
        raw.append(capped_ceiling / sum(ceiling.crossings for ceiling in self.ceilings))
        return [float((raw[place] - low) / span) for place, low, span in self.kept]


def _for_means(capped: list[Fraction]) -> list[Fraction]:
    """The statistics' means, for independent weights with these means when capped at each level."""
    return [*(high - low for low, high in pairwise(capped)), capped[-1] ** 2]
