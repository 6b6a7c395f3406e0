"""What each format says about the footing of its rows."""

import csv
import io
import json
import re
import tracemalloc
from dataclasses import replace
from fractions import Fraction as F

import pytest

import bounds
from bounds.formats.report.footnotes import Footnotes
from bounds.rows import is_unrefereed
from bounds.theorems.hill_zarankiewicz import HILL_ZARANKIEWICZ
from bounds.theorems.rule import Lemma

FORMATS = ["text", "csv", "json", "markdown", "latex"]


def records(text):
    return list(csv.DictReader(io.StringIO(text)))


def marks(text, output_format):
    if output_format == "json":
        return [row["unrefereed"] for row in json.loads(text)["rows"]]
    if output_format == "csv":
        return [row["proof"] == "unrefereed" for row in records(text)]
    rows = re.findall(r"^[ |$]*\d.*", text, re.M)
    return ["†" in row or "dagger" in row for row in rows]


@pytest.mark.parametrize("output_format", FORMATS)
def test_rows_on_an_unrefereed_proof_are_marked_and_no_others(cli, output_format):
    def table(*options):
        return cli("table", "4..6,20", "--format", output_format, *options).stdout

    assert marks(table(), output_format) == [False, False, True, True]
    assert marks(table("--only", "paper"), output_format) == [False] * 4
    if output_format != "json":
        assert ("unrefereed" in table(), "unrefereed" in table("--only", "paper")) == (True, False)


def test_a_cited_preprint_is_unrefereed():
    assert (HILL_ZARANKIEWICZ.kind, is_unrefereed(HILL_ZARANKIEWICZ)) == ("cited", True)
    assert not is_unrefereed(Lemma("girth", "cited", "Euler's formula"))


def test_a_row_trusts_what_the_checker_lists_for_its_certificate():
    for row in bounds.table([4, 6, 20, 1000]):
        certificate = bounds.expected_crossing_number(f"K{row.n}").certificate
        assert set(row.trusts) == set(bounds.check(certificate).trusts)


@pytest.mark.parametrize("output_format", FORMATS)
def test_options_are_recorded(cli, output_format):
    options = ["--only", "cited", "--without", "hoeffding", "--without", "known-value K7,7"]
    text = cli("table", 9, *options, "--format", output_format).stdout
    if output_format == "json":
        table = json.loads(text)
        assert list(table)[:3] == ["weights", "dependent", "rows"]
        assert (table["only"], table["without"]) == ("cited", ["hoeffding", "known-value K7,7"])
    elif output_format == "csv":
        [row] = records(text)
        assert (row["only"], row["without"]) == ("cited", "hoeffding;known-value K7,7")
    else:
        words = " ".join(text.replace("-{}-", "--").split())
        assert "--only cited --without hoeffding --without 'known-value K7,7'" in words


def test_released_csv_columns_keep_their_places_and_need_no_quoting(cli):
    header, *rows = cli("table", "5,20", "--format", "csv").stdout.split()
    assert header.startswith("n,lower,upper,ratio,gain,method,kind,")
    assert [row.count(",") for row in rows] == [header.count(",")] * 2
    assert rows[0].startswith("5,0.0323962,0.0323963,1,1,recurrence,certified,")
    text = cli("table", 20, "--format=csv", "--methods", "--assume=hill", "--sampled").stdout
    assert ",kind,conditional_methods," in text


def test_users_names_stay_text(cli, typeset, monkeypatch):
    name = '=1+1,"<b>\\typeout{RAN}\n%`'
    assert cli("table", 6, "--without", name).returncode == 2
    monkeypatch.setattr("bounds.api.lemmas.LEMMA_NAMES", [name])
    text = {f: cli("table", 6, "--without", name, "--format", f).stdout for f in FORMATS}
    assert records(text["csv"])[0]["without"].startswith("'=1+1,\"<b>")
    assert "\\<b\\>" in text["markdown"]
    assert "<b>" not in bounds.table([6], without=name)._repr_html_()
    assert "\nRAN" not in typeset(text["latex"], "booktabs")


def test_latex_with_every_note_compiles(cli, typeset):
    options = ["--methods", "--sampled", "--without", "hoeffding", "--format", "tex"]
    typeset(cli("table", "4..8,1e100", *options).stdout, "booktabs")


def spelled_out(orders):
    for part in orders.split(", "):
        first, last, step = [*map(int, part.split("..")), None, None][:3]
        yield from range(first, (last or first) + 1, step or 1)


@pytest.mark.parametrize("orders", ["5..12,36,1e3", "1000,5,36,3..4", "4..40..4"])
@pytest.mark.parametrize("output_format", ["text", "markdown"])
def test_a_reason_names_just_the_rows_where_its_method_fails(cli, orders, output_format):
    options = ["--weights", "median:1", "--methods", "--format", output_format]
    text = cli("table", orders, *options).stdout.replace("\n  ", " ")
    rows = list(bounds.table(orders, "median:1"))
    told = {name: set() for name in rows[0].methods}
    for name, where in re.findall(r"^- ([\w-]+)(?: \(n = ([^)]*)\))?", text, re.M):
        told[name] |= set(spelled_out(where)) if where else {row.n for row in rows}
    assert told == {name: {row.n for row in rows if row.methods[name] is None} for name in told}
    assert 0 < len(told["truncated-mean"]) < len(rows)


def test_footnotes_do_not_grow_with_the_rows():
    [row] = bounds.table([5])
    notes = Footnotes(methods=True)
    rows = (replace(row, n=k * k, failed={"a": f"needs {k}", "b": "fails"}) for k in range(3000))
    tracemalloc.start()
    try:
        assert sum(1 for _ in notes.noting(rows)) == 3000
        held = tracemalloc.get_traced_memory()[0]
    finally:
        tracemalloc.stop()
    assert held < 50_000
    assert list(notes.failures())[-1] == "b fails"
    assert " more) gives no bound for other reasons" in list(notes.failures())[-2]


@pytest.mark.parametrize("output_format", FORMATS)
def test_sampled_brackets_are_marked_and_change_nothing_certified(cli, output_format):
    plain, more = (
        cli("table", "4..9,1e3", "--format", output_format, *flag).stdout
        for flag in ([], ["--sampled"])
    )
    assert ("statistical" in plain, "statistical" in more) == (False, True)
    if output_format in ("csv", "json"):
        read = records if output_format == "csv" else lambda text: json.loads(text)["rows"]
        for old, new in zip(read(plain), read(more), strict=True):
            assert list(new.items())[: len(old)] == list(old.items())


@pytest.mark.parametrize("options", [[], ["--without", "standard-drawing"]])
def test_sampled_numbers_in_json_hold_the_shipped_bracket(cli, options):
    text = cli("table", "0,5,8,50,1e90,1e1000", "--sampled", "--format=json", *options).stdout
    rows = json.loads(text)["rows"]
    exact = bounds.table([row["n"] for row in rows], sampled=True, without=options[1:])
    for shown, row in zip(rows, exact, strict=True):
        low, high = map(F, shown["sampled"])
        assert low <= row.sampled[0] <= row.sampled[1] <= high
        assert high - low <= row.sampled[1] * (1 + F(1, 10**14)) - row.sampled[0]
        assert row.lower <= row.sampled[0]
    assert rows[1]["sampled"][0] <= F(35921, 1108800) <= rows[1]["sampled"][1]


@pytest.mark.parametrize("options", ["--weights median:1", "--dependent"])
def test_sampled_is_refused_where_there_is_no_one_law(cli, options):
    done = cli("table", "--sampled", *options.split())
    assert (done.returncode, done.stdout) == (2, "")
    assert "stands for many laws" in done.stderr
