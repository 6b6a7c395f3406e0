"""Every rule that the checker knows."""

from bounds.theorems.all_kept import all_kept
from bounds.theorems.binomial_sum import binomial_sum
from bounds.theorems.bipartite_detours import bipartite_detours
from bounds.theorems.catalogue import catalogue
from bounds.theorems.colourings import colourings
from bounds.theorems.concavity import concave_lower, concave_upper
from bounds.theorems.crossing_lemma import crossing_lemma, median_lemma, symmetric_lemma
from bounds.theorems.detours import detours
from bounds.theorems.embedding import embedding
from bounds.theorems.expected_detours import expected_detours
from bounds.theorems.expected_packing import expected_packing
from bounds.theorems.extra_vertex import extra_vertex
from bounds.theorems.finite_law import finite_law
from bounds.theorems.girth import girth_bound
from bounds.theorems.hill_zarankiewicz import hill_zarankiewicz
from bounds.theorems.integrality import integrality
from bounds.theorems.known_values import conjecture, known_quadratic, known_value
from bounds.theorems.kuratowski import kuratowski
from bounds.theorems.layers import layers
from bounds.theorems.linear_bounds import linear_bound
from bounds.theorems.missing_edges import missing_edges
from bounds.theorems.orbit_sum import orbit_sum
from bounds.theorems.order_cones import order_cones
from bounds.theorems.packing import packing
from bounds.theorems.packing_parts import packing_parts
from bounds.theorems.recurrence import recurrence, recurrence_down
from bounds.theorems.sampling import random_copy, sampling
from bounds.theorems.series_parallel import series_parallel
from bounds.theorems.subgraphs import blocks, subgraphs
from bounds.theorems.truncated_mean import truncated_mean
from bounds.theorems.upper_bounds import drawn, mean_weight, planar, standard_drawing

RULES = {
    rule.name: rule
    for rule in (
        all_kept, binomial_sum, blocks, catalogue, colourings, concave_lower, concave_upper,
        conjecture, crossing_lemma, detours, drawn, embedding, expected_detours, expected_packing,
        extra_vertex, finite_law, girth_bound, hill_zarankiewicz, integrality, known_quadratic,
        known_value, kuratowski, layers, linear_bound, mean_weight, median_lemma, missing_edges,
        orbit_sum, order_cones, packing, packing_parts, planar,
        random_copy, recurrence, sampling, series_parallel,
        standard_drawing, subgraphs, symmetric_lemma, truncated_mean, bipartite_detours,
        recurrence_down,
    )
}  # fmt: skip
