import ast
import re
import shutil
import subprocess
from importlib import import_module

import pytest

import bounds
from bounds.formats.report.sources import bibtex, page, works_behind
from bounds.model.facts import Subject
from bounds.model.graphs import Bipartite, Complete
from bounds.theorems.linear_bounds import LINES
from bounds.theorems.registry import RULES
from bounds.theorems.rule import Lemma, from_paper

# The files that work a lemma's source out as they run; `computed_lemmas` covers them.
COMPUTED = {"crossing_lemma", "known_values", "linear_bounds", "rule"}


def computed_lemmas():
    uses = [("known-value", Complete(n), {}) for n in range(5, 15)]
    uses += [("known-value", Bipartite(a, 10), {}) for a in range(3, 9)]
    uses += [("known-quadratic", Bipartite(a, 99), {}) for a in range(9, 14)]
    uses += [("conjecture", graph, {}) for graph in (Complete(99), Bipartite(99, 99))]
    uses += [("linear-bound", Complete(99), {"line": line}) for line in LINES]
    uses += [("crossing-lemma", Complete(99), {"line": line}) for line in ("prtt-4", "bk-5")]
    for name, graph, parameters in uses:
        yield from RULES[name].apply(Subject(graph), (), parameters)[1].lemmas
    yield from_paper("any", "section 1")


def written_lemmas(root):
    for path in (root / "bounds" / "theorems").glob("[!_]*.py"):
        constants = vars(import_module(f"bounds.theorems.{path.stem}")).values()
        yield from (value for value in constants if isinstance(value, Lemma))
        tree = ast.parse(path.read_text("utf-8"))
        named = [node.value for node in tree.body if isinstance(node, ast.Assign)]
        for node in ast.walk(tree):
            if isinstance(node, ast.Call) and ast.unparse(node.func) == "Lemma":
                if isinstance(node.args[2], ast.Constant):
                    yield Lemma(path.stem, "cited", node.args[2].value)
                else:
                    assert node in named or path.stem in COMPUTED, f"{path.name}:{node.lineno}"


@pytest.fixture(scope="module")
def lemmas(root):
    return [*computed_lemmas(), *written_lemmas(root)]


def test_every_lemma_has_an_entry(lemmas):
    assert [lemma for lemma in lemmas if works_behind(lemma) is None] == []
    assert works_behind(Lemma("rumour", "cited", "a corridor")) is None


def test_lemmas_go_to_their_own_works(lemmas):
    keys = {lemma.name: [work.key for work in works_behind(lemma)] for lemma in lemmas}
    assert keys["known-value K10"] == ["Guy1972"]
    assert keys["known-value K12"] == ["PanRichter2007"]
    assert keys["known-value K7,10"] == ["Woodall1993"]
    assert keys["standard-drawing"] == ["HararyHill1963", "Zarankiewicz1954"]
    assert keys["line euler"] == []


def test_the_page_and_the_versions_are_current(root):
    assert (root / "docs" / "sources.md").read_text("utf-8") == page()
    assert f"version {bounds.__version__}}}" in bibtex([])
    assert f"\nversion: {bounds.__version__}\n" in (root / "CITATION.cff").read_text("utf-8")


@pytest.mark.skipif(not shutil.which("bibtex"), reason="needs bibtex")
def test_every_entry_passes_bibtex_and_latex(lemmas, typeset, tmp_path):
    text = bibtex([*lemmas, Lemma("hill-zarankiewicz", "cited", "OpenAI")])
    assert set(re.findall(r"@\w+\{(\w+),", text)) == set(re.findall(r"\n\| `(\w+)`", page()))
    (tmp_path / "works.bib").write_text(text, "ascii")
    body = r"\nocite{*}\bibliographystyle{plain}\bibliography{works}"
    typeset(body)
    done = subprocess.run(["bibtex", "paper"], cwd=tmp_path, capture_output=True, text=True)
    assert (done.returncode, "Warning" in done.stdout) == (0, False), done.stdout
    typeset(body)
    assert "Expected Crossing Numbers" in (tmp_path / "paper.bbl").read_text()


def test_latex_for_a_paper_names_the_preprints_without_notes_on_what_was_seen(cli):
    latex = cli("prove", "K100", "--format", "latex").stdout
    assert "unrefereed preprint" in latex
    assert "seen" not in latex.lower()
