"""The table of sources, as BibTeX and as the page docs/sources.md."""

import re
import sys
import tomllib
from collections.abc import Iterable, Mapping
from functools import cache
from pathlib import Path
from typing import NamedTuple

from bounds.formats.report.latex import prose_latex
from bounds.formats.tex import escaped
from bounds.model.pinned import pinned_text
from bounds.theorems.rule import Lemma

_SOFTWARE = "bounds"
_DIGEST = "106a15efe6d4a84761c07da5a52a264726394e2e10cd2898c6ba794d48bbf1ba"


class Work(NamedTuple):
    key: str
    marks: list[str]
    gives: str
    type: str
    fields: Mapping[str, str]


@cache
def _table() -> tuple[dict[str, Work], list[str]]:
    table = tomllib.loads(pinned_text(Path(__file__).with_name("sources.toml"), _DIGEST))
    works = {
        key: Work(key, fields.pop("marks"), fields.pop("gives"), fields.pop("type"), fields)
        for key, fields in table["works"].items()
    }
    return works, table["textbook"]


def works_behind(lemma: Lemma) -> list[Work] | None:
    """Empty for a textbook fact, and None for a lemma that the table does not know."""
    works, textbook = _table()
    found = [work for work in works.values() if any(mark in lemma.source for mark in work.marks)]
    return found if found or any(mark in lemma.source for mark in textbook) else None


def bibtex(lemmas: Iterable[Lemma]) -> str:
    """An entry for this package and for each work behind the lemmas, after a key to them."""
    works, key = {_SOFTWARE: _table()[0][_SOFTWARE]}, []
    for lemma in lemmas:
        found = {work.key: work for work in works_behind(lemma) or ()}
        works |= found
        key.append(f"% {lemma.name} [{lemma.kind}]: {', '.join(found) or escaped(lemma.source)}")
    return "\n\n".join(filter(None, ["\n".join(key), *map(_entry, works.values())]))


def _entry(work: Work) -> str:
    def value(name: str, text: str) -> str:
        if name == "title":  # Inner braces keep a style from lowering its capitals.
            return f"{{{prose_latex(text)}}}"
        if name == "author":  # Braces there mark a name that must not be split.
            return re.sub(r"[^{}]+", lambda words: escaped(words[0]), text)
        return text if name in ("doi", "url") else escaped(text)

    fields = (f"  {name} = {{{value(name, text)}}},\n" for name, text in work.fields.items())
    return f"@{work.type}{{{work.key},\n{''.join(fields)}}}"


def _reference(work: Work) -> str:
    fields = work.fields
    authors = re.sub("[{}]", "", fields["author"]).replace(" and ", ", ")
    place = " ".join(fields[name] for name in ("journal", "series", "volume") if name in fields)
    details = (fields.get("booktitle"), fields.get("howpublished"), place, fields.get("pages"))
    title = fields["title"].replace("*", "\\*")
    link = f"https://doi.org/{fields['doi']}" if "doi" in fields else fields.get("url")
    title = f"[*{title}*]({link})" if link else f"*{title}*"
    note = f" {fields['note']}." if "note" in fields else ""
    return f"{authors}, {title}. {', '.join(filter(None, details))} ({fields['year']}).{note}"


def page() -> str:
    works, textbook = _table()
    rows = (f"| `{work.key}` | {_reference(work)} | {work.gives} |" for work in works.values())
    return "\n".join(
        [
            "# Sources",
            "",
            "`bounds cite CERT` prints BibTeX for the works behind a certificate, by these keys.",
            "Most details come from other works' references; unconfirmed ones are left out.",
            "Each rule's proof page says how much of its source was seen.",
            "",
            "| Key | Work | Used for |",
            "|---|---|---|",
            *rows,
            "",
            f"Textbook facts get no entry: {'; '.join(textbook)}.",
            "",
            "`python -m bounds.formats.report.sources` writes this page from `sources.toml`.\n",
        ]
    )


if __name__ == "__main__":
    sys.stdout.buffer.write(page().encode())
