"""Sums over the orbits of weightings."""

from dataclasses import replace
from fractions import Fraction

from hypothesis import strategies as st

from bounds.model.facts import Bracket
from bounds.model.graphs import Bipartite, Complete
from bounds.model.laws import Finite
from bounds.verify.cases import cases
from bounds.verify.oracles import OneGraph
from bounds.verify.planting import plant, stronger
from bounds.verify.trial import Step, Trial, sampled

# Few graphs and ratios, so that the instances share their sums.
_GRAPHS: st.SearchStrategy[OneGraph] = st.sampled_from(
    (Complete(5), Bipartite(3, 3), Complete(6), Bipartite(3, 4))
)
_LAWS = st.builds(
    lambda atoms, scale, p: Finite.of([(atoms[0] * scale, 1 - p), (atoms[1] * scale, p)]),
    st.sampled_from(((1, 2), (0, 1), (2, 7))),
    st.sampled_from((1, 3, Fraction(2, 5))),
    st.integers(1, 9).map(lambda tenths: Fraction(tenths, 10)),
)


@sampled
def orbit_sum(trial: Trial) -> None:
    """The sum by drawings and packings equals the sum by the catalogue of all drawings."""
    trial.test("orbit-sum", trial.draw(cases(trial.draw(_GRAPHS), _LAWS)))


def _as_independent(step: Step) -> Bracket:
    return step._replace(subject=replace(step.subject, dependent=False)).conclusion()


MUTATIONS = (
    plant("orbit-sum", "stronger by 1%", stronger(Fraction(101, 100))),
    plant("orbit-sum", "without independence", _as_independent),
)
