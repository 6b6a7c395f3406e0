"""Every Coq source compiles, out of the tree, and no lemma rests on an axiom."""

import re
import shutil

import pytest

from bounds.formal import sources

# Also the ways to switch off a check of the kernel.
FORBIDDEN = re.compile(r"\b(Admitted|admit|Axioms?|Parameters?|Conjecture|bypass_check|Unset)\b")
CLOSED = "Closed under the global context"


def assumptions(coqc, folder, paths):
    """Builds the files, and gives what Coq says that all their lemmas together rest on."""
    lines = []
    uses = []
    for path in paths:
        shutil.copy(path, folder)
        done = coqc(folder, "-Q", ".", "Bounds", path.name)
        assert done.returncode == 0, done.stderr
        lines.append(f"From Bounds Require {path.stem}.")
        names = re.findall(r"^\s*(?:Lemma|Theorem|Corollary|Example) (\w+)", path.read_text(), re.M)
        uses += [f"let _ := @{path.stem}.{name} in" for name in names]
    lines += ["Definition everything :=", *uses, "tt.", "Print Assumptions everything."]
    (folder / "Everything.v").write_text("\n".join(lines))
    done = coqc(folder, "-Q", ".", "Bounds", "Everything.v")
    assert done.returncode == 0, done.stderr
    return done.stdout.strip()


def test_no_source_admits_or_assumes():
    paths = sources.in_order()
    assert sorted(paths) == sorted(sources.FOLDER.rglob("*.v"))
    assert not [path.name for path in paths if FORBIDDEN.search(path.read_text("utf-8"))]


@pytest.mark.coq
def test_everything_builds_with_no_axiom(coqc, tmp_path):
    assert assumptions(coqc, tmp_path, sources.in_order()) == CLOSED


@pytest.mark.coq
@pytest.mark.parametrize(
    "planted",
    [
        "Lemma gap : False. Admitted.",
        "Require Import Classical.\nLemma gap P : P \\/ ~ P. Proof. apply classic. Qed.",
    ],
)
def test_a_planted_gap_is_seen(coqc, tmp_path, planted):
    source = tmp_path / "Planted.v"
    source.write_text(planted)
    (tmp_path / "build").mkdir()
    assert assumptions(coqc, tmp_path / "build", [source]).startswith("Axioms:")
