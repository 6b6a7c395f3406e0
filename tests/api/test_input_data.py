"""Measured weights, in the forms in which people hold and save them."""

from collections import Counter
from fractions import Fraction as F

import numpy as np
import pandas as pd
import pytest

import bounds
from bounds.api.inputs import law_from
from bounds.model.errors import InputError

DATA = [1.5, 0.1, 1.5, 7.0]
ATOMS = ((F(1, 10), F(1, 4)), (F(3, 2), F(1, 2)), (F(7), F(1, 4)))


@pytest.mark.parametrize(
    "data",
    [
        DATA,
        np.array(DATA, np.float32),
        np.array(DATA)[:, None],
        pd.Series(DATA, index=[9, 8, 7, 6]),
        pd.DataFrame({"w": DATA}),
        Counter(DATA),
        pd.Series(DATA).value_counts(normalize=True).to_dict(),
    ],
)
def test_arrays_and_counts(data):
    assert law_from(data).atoms == ATOMS


def test_probabilities_that_floats_cannot_hold():
    assert str(law_from({1: 1 / 3, 2: 1 / 3, 3: 1 / 3})) == "discrete:1=1/3,2=1/3,3=1/3"
    chances = np.random.default_rng(0).dirichlet(np.ones(9))
    law = law_from(dict(enumerate(chances)))
    assert [float(chance) for _, chance in law.atoms] == pytest.approx(chances, rel=1e-14)


@pytest.mark.parametrize(
    ("data", "message"),
    [
        ([], "no numbers"),
        ([1, float("nan")], "'nan' is not a number"),
        ([1, -2], "negative"),
        ([[1, 2], [3, 4]], "one column"),
        (np.ones((3, 2)), "one column"),
        (np.ma.array([1, 2], mask=[0, 1]), "masked"),
        (pd.Series(DATA).value_counts(), "counts or data"),
    ],
)
def test_bad_data(data, message):
    with pytest.raises(InputError, match=message):
        law_from(data)


@pytest.mark.parametrize(
    "save",
    [
        lambda path: np.savetxt(path, DATA, "%.6e", header="lengths in km"),
        lambda path: pd.Series(DATA).to_csv(path),
        lambda path: pd.Series(DATA, name="length, km").to_csv(path, index=False),
        lambda path: path.write_text('"","x"\n"1",1.5\n"2",0.1\n"3",1.5\n"4",7\n'),
        lambda path: path.write_text("Weight\r\n1.5\r\n0.1\r\n\r\n1.5\r\n7\r\n", "utf-16"),
        lambda path: path.write_text("1.5\n.1\n3/2\n7", "utf-8-sig"),
        lambda path: path.write_text(str(DATA)),
        lambda path: path.write_text("1.5 0.1\t1.5  7\n"),
    ],
)
def test_files(tmp_path, save):
    save(path := tmp_path / "a, b.csv")
    assert law_from(f"data:{path}").atoms == ATOMS


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("w\n", "line 1: 'w' is not a number"),
        ("# nothing\n", "no numbers"),
        ("1\n2\n-3\n", "line 3: the weight -3 is negative"),
        ("NA\n1\n2\n", "line 1: 'NA' is not a number"),
        ("1\n#N/A\n2\n", "line 2: '#N/A' is not a number"),
        ('w\n1\n""\n', "line 3: '' is not a number"),
        ("1,5\n2,25\n", "line 1 has 2 cells"),
        ("a b 1\nb c 2\n", "line 2: 'b c 2' is not a number"),
        ("0\n1.5\n2.5\n", "heading that pandas writes"),
        ("\x93NUMPY\x01\x00", "not text"),
        (None, "cannot be read"),
    ],
)
def test_bad_files(tmp_path, content, message):
    if content is not None:
        (tmp_path / "w.txt").write_text(content)
    with pytest.raises(InputError, match=f"w.txt.*{message}"):
        law_from(f"data:{tmp_path / 'w.txt'}")


def test_a_certificate_cannot_name_a_file(tmp_path):
    (tmp_path / "w.txt").write_text("1\n2\n")
    certificate = bounds.expected_crossing_number("K5", [1, 2]).certificate
    certificate["claim"]["weights"] = f"data:{tmp_path / 'w.txt'}"
    with pytest.raises(bounds.CertificateError):
        bounds.check(certificate)


@pytest.mark.slow
def test_bounds_for_many_values_hold_the_sampled_mean():
    data = np.random.default_rng(0).gamma(3, size=1500)
    found = bounds.check(bounds.expected_crossing_number("K5", data).certificate)
    sampled = bounds.estimate("K5", data, samples=200_000)
    assert 0.98 * found.upper < found.lower < found.upper
    assert found.lower - 4 * sampled.stderr < sampled.mean < found.upper + 4 * sampled.stderr
