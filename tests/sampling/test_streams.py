import numpy as np

from bounds.sampling.stopping import MAX_SAMPLES
from bounds.sampling.streams import LANES, generator, lane_states


def test_streams_start_apart_with_one_counter_up_to_the_last_possible_chunk():
    chunks = [0, 1, 2**25, 2**32, 2**32 + 1, 10**12, MAX_SAMPLES]
    states = np.hstack([lane_states(5, chunk) for chunk in chunks])
    assert len(set(states[2].tolist())) == len(chunks) * LANES
    assert set(states[3].tolist()) == {1}


def test_neighbouring_seeds_chunks_and_lanes_are_uncorrelated():
    places = [(seed, chunk, lane) for seed in (0, 1) for chunk in (0, 1, 2**32) for lane in (0, 1)]
    draws = np.array([generator(*place).random(40_000) for place in places])
    assert np.abs(np.corrcoef(draws) - np.eye(len(places))).max() < 4.5 / 200
