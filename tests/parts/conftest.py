import sys

import pytest

# Small parts, kept apart, and no help from the usual search: a quick graph then acts as a hard one.
TINY_PARTS = """
import bounds.parts.search as search, bounds.search.weighted.parts as parts
import bounds.search.weighted.stages as stages
search.LEAST_PART_WORK = search.MOST_PART_WORK = 0.05
parts.MOST_BYTES_JOINED = 0
stages.DEFAULT_WORK = 0.02
"""


@pytest.fixture
def tiny_parts(monkeypatch):
    monkeypatch.setattr("bounds.parts.search.LEAST_PART_WORK", 0.05)
    monkeypatch.setattr("bounds.parts.search.MOST_PART_WORK", 0.05)
    monkeypatch.setattr("bounds.search.weighted.stages.DEFAULT_WORK", 0.02)


@pytest.fixture
def command_in_tiny_parts():
    return [sys.executable, "-c", f"{TINY_PARTS}\nfrom bounds.cli import main\nmain()"]
