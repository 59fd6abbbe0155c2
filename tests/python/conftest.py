from pathlib import Path

import pytest

import proplet

ROOT = Path(__file__).resolve().parents[2]


@pytest.fixture
def sample():
    return ROOT / "examples" / "sample.conllu"


@pytest.fixture
def bank(tmp_path, sample):
    with proplet.open(tmp_path / "bank") as opened:
        opened.load(sample)
        yield opened


@pytest.fixture
def large_bank(tmp_path, sample):
    with proplet.open(tmp_path / "large") as opened:
        opened.add_conllu(sample.read_text() * 400)
        yield opened
