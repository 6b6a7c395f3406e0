import json
import pickle
import shutil
from functools import partial
from pathlib import Path

import pytest
from scipy import stats

from bounds.api.estimates import estimate
from bounds.model.errors import InputError
from bounds.model.graphs import Bipartite, Complete
from bounds.model.law_text import parse_law
from bounds.model.laws import UNIFORM
from bounds.sampling.two_sided import estimate as two_sided

# Two chunks of this run. Never regenerate it: files that users hold must keep working.
FROZEN = Path(__file__).with_name("checkpoint_format_1.json")
RUN = {"graph": Complete(6), "weights": UNIFORM, "seed": 11, "samples": 500_000}
CHUNK = 2**17


@pytest.fixture
def saved(tmp_path):
    return Path(shutil.copy(FROZEN, tmp_path / "run.json"))


def test_format_1_resumes_without_repeating_work(saved):
    reports = []
    result = estimate(**RUN, checkpoint=saved, progress=lambda done, _: reports.append(done))
    assert result == estimate(**RUN)
    assert min(reports) >= 2 * CHUNK


def test_format_1_is_still_what_gets_written(tmp_path):
    estimate(**RUN | {"samples": 2 * CHUNK + 9}, checkpoint=tmp_path / "run.json")
    assert (tmp_path / "run.json").read_text() == FROZEN.read_text()


@pytest.mark.parametrize("goal", [{"samples": 500_000}, {"samples": None, "error": 2.3e-4}])
@pytest.mark.parametrize("stop_after", [1, 3, 4])
def test_an_interrupted_run_resumes_to_the_same_result(tmp_path, goal, stop_after):
    def interrupt(done, total):
        if done >= min(stop_after * CHUNK, total):
            raise KeyboardInterrupt

    path = tmp_path / "run.json"
    with pytest.raises(KeyboardInterrupt):
        estimate(**RUN | goal, checkpoint=path, progress=interrupt)
    assert json.loads(path.read_text())["chunks"] >= min(stop_after, 3)
    expected = estimate(**RUN | goal)
    assert estimate(**RUN | goal, checkpoint=path, jobs=3) == expected
    assert estimate(**RUN | goal, checkpoint=path) == expected


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"graph": Bipartite(3, 3)}, "another graph"),
        ({"weights": parse_law("uniform:0,2")}, "other weights"),
        ({"seed": 12}, "another seed"),
        ({"samples": 1000}, "already holds 262,144 samples"),
    ],
)
def test_another_runs_file_is_refused_and_kept(saved, change, message):
    with pytest.raises(InputError, match=message):
        estimate(**RUN | change, checkpoint=saved)
    assert saved.read_bytes() == FROZEN.read_bytes()


@pytest.mark.parametrize(
    ("damage", "message"),
    [
        (lambda text: b"", "damaged"),
        (lambda text: text[:200], "damaged"),
        (lambda text: b"\xff\x00" + text, "damaged"),
        (lambda text: b"[" * 50_000, "damaged"),
        (lambda text: b"9" * 5_000, "damaged"),
        (lambda text: b'{"format": 1, "claim": {}}', "some other file"),
        (lambda text: text.replace(b'"chunks": 2', b'"chunks": 3'), "checksum"),
        (lambda text: text.replace(b'"format": 1', b'"format": 2'), "not in format 1"),
    ],
)
def test_a_damaged_file_is_refused_and_kept(saved, damage, message):
    content = damage(saved.read_bytes())
    saved.write_bytes(content)
    with pytest.raises(InputError, match=message):
        estimate(**RUN, checkpoint=saved)
    assert saved.read_bytes() == content


def test_a_bad_place_fails_before_any_sampling(tmp_path):
    for path, message in ((tmp_path, "not a regular file"), (tmp_path / "no/run", "cannot write")):
        with pytest.raises(InputError, match=message):
            estimate(**RUN, checkpoint=path, progress=lambda *_: pytest.fail("sampled"))


def released(name, folder):
    """Files that release 0.2.0 wrote, with the seed 11."""
    return Path(shutil.copy(FROZEN.with_name(f"checkpoint_{name}.json"), folder))


def test_a_released_two_sided_run_goes_on_as_the_release_would(tmp_path):
    reports = []
    result = estimate(
        "K5",
        samples=64,
        seed=11,
        two_sided=True,
        checkpoint=released("two_sided", tmp_path),
        progress=lambda done, _: reports.append(done),
    )
    assert min(reports) >= 32
    assert result.interval == pytest.approx((0.01999543652837453, 0.06819092112001185), rel=1e-9)


def test_a_released_two_sided_result_opens():
    result = pickle.loads(FROZEN.with_name("two_sided-0.2.0.pickle").read_bytes())
    assert (result.samples, result.variance, result.quantiles) == (32, None, None)
    assert "0.043 (lower bounds)" in str(result)


def test_released_runs_with_missing_edges_resume(tmp_path):
    run = {"graph": "K16", "weights": "bernoulli:1/4", "seed": 11}
    one = estimate(**run, samples=8, checkpoint=released("zeros", tmp_path))
    assert (one.samples, one.method) == (8, "empirical-bernstein")
    path = released("two_sided_zeros", tmp_path)
    saved = estimate(**run, samples=6, two_sided=True, checkpoint=path)
    assert saved.interval == pytest.approx((1.297319504569196, 24.464363973908743))
    assert estimate(**run, samples=7, two_sided=True, checkpoint=path).samples == 7


def test_a_released_run_resumes_though_the_search_finds_another_floor(tmp_path, monkeypatch):
    solve = two_sided.both_sides
    monkeypatch.setattr(two_sided, "both_sides", lambda *given: solve(*given)._replace(lower=1))
    path = released("two_sided_floor", tmp_path)
    run = {"seed": 11, "two_sided": True, "effort": 1, "checkpoint": path}
    result = estimate("P(12,5)", "two-point:1,2", samples=3, **run)
    assert result.interval == pytest.approx((8.016087185897492, 17.1616627796713))


@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize(
    ("name", "law"),
    [
        ("no_mean", stats.invweibull(0.23)),
        ("shifted", stats.betabinom(2, 1, 1, loc=0.5)),
        ("wrapped", stats.wrapcauchy(0.5, loc=0.1)),
    ],
)
def test_a_released_run_with_scipys_wrong_mean_or_draws_is_refused(tmp_path, name, law):
    run = partial(estimate, "K5", law, two_sided=True, samples=16, seed=11)
    with pytest.raises(InputError, match="another unit or other draws"):
        run(checkpoint=released(f"scipy_{name}", tmp_path))
    assert run(checkpoint=tmp_path / "own.json") == run(checkpoint=tmp_path / "own.json")


def test_a_released_run_of_a_sound_scipy_law_resumes(tmp_path):
    law = stats.gamma(2, loc=0.5, scale=3)
    run = partial(estimate, "K5", law, two_sided=True, samples=32, seed=11)
    resumed = run(checkpoint=released("scipy_sound", tmp_path))
    assert resumed.interval == pytest.approx(run().interval)
