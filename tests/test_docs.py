"""The documentation's examples run, and its lists and links are complete."""

import doctest
import re
import runpy
import shlex
import shutil
import sys
from pathlib import Path

import pytest

import bounds
from bounds.theorems.registry import RULES

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]


def text_of(name):
    return (ROOT / name).read_text("utf-8")


@pytest.mark.parametrize("name", ["README.md", "docs/commands.md", "docs/solving.md"])
def test_commands_run_and_print_what_is_shown(cli, name):
    shutil.copytree(ROOT / "examples", "examples")
    blocks = re.findall(r"```console\n(.*?)```", text_of(name), re.S)
    examples = [part.partition("\n") for block in blocks for part in block.split("$ bounds ")[1:]]
    assert len(examples) > 1
    for line, _, shown in examples:
        done = cli(*shlex.split(line, comments=True))
        assert done.returncode == 0, (line, done.stderr)
        assert done.stdout.startswith(shown), line


@pytest.mark.parametrize("name", ["README.md", "docs/library.md"])
def test_python_examples_print_what_is_shown(name):
    failed, attempted = doctest.testfile(str(ROOT / name), module_relative=False, encoding="utf-8")
    assert (failed, attempted > 0) == (0, True)


@pytest.mark.parametrize("script", sorted((ROOT / "examples").glob("*.py")), ids=lambda p: p.name)
def test_example_scripts_run(script, monkeypatch, tmp_path, capsys):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(sys, "argv", [script.name])
    runpy.run_path(str(script), run_name="__main__")
    assert capsys.readouterr().out


def test_the_table_of_strength_is_current(cli):
    orders = "6,7,8,10,17,27,100,1000,1e6,1e100"
    lines = cli("table", orders, "--format", "csv").stdout.splitlines()
    columns = dict(
        zip(
            lines[0].split(","),
            zip(*(line.split(",") for line in lines[1:]), strict=True),
            strict=True,
        )
    )
    for name in ("gain", "ratio"):
        assert " | ".join(columns[name]) in text_of("docs/benchmarks.md")


def test_the_sample_certificate_is_valid():
    [sample] = re.findall(r"```json\n(.*?)```", text_of("docs/certificates.md"), re.S)
    assert bounds.check(sample).lower == 3 * bounds.eu5()


@pytest.mark.parametrize("rule", RULES.values(), ids=RULES)
def test_every_rule_is_documented(rule):
    # The links are followed by another test.
    assert re.search(rf"\(proofs/[\w-]+\.md#{rule.name}\)", text_of("docs/theorems.md"))
    [row] = [
        line
        for line in text_of("docs/certificates.md").splitlines()
        if f"`{rule.name}`" in line.partition(" | ")[0] and line.count(" | ") == 2
    ]
    assert all(f"`{parameter}`" in row for parameter in rule.parameters)


def test_every_public_name_exists_and_is_documented():
    for name in bounds.__all__:
        assert getattr(bounds, name).__doc__, name
        assert f"`{name}" in text_of("docs/library.md")


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for path, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text("utf-8")):
        target = page.parent / path if path else page
        assert target.exists(), path
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text("utf-8"), re.M)
            assert anchor in {re.sub(r"[^\w -]", "", h.lower()).replace(" ", "-") for h in headings}
