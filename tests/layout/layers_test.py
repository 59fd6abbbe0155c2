"""Each folder may include only its own headers and those of the folders that stand before it here."""

import re
from pathlib import Path

ROOT = Path(__file__).parents[2]

LAYERS = """
    storage  engine  query
    lang/io/text  lang/io/tables  lang/io/session  lang/io/conllu  lang/io/vrt
    lang/io/proplets  lang/io/results
    lang/lag
    lang/lexicon/words  lang/lexicon/prose
    lang/meaning/sentence  lang/meaning/reference  lang/meaning/facts
    lang/la/hear  lang/la/learn  lang/la/think  lang/la/speak  lang/la/complete
    lang/pipeline
    lang/reason/infer  lang/reason/dialogue
    lang/corpus/selection  lang/corpus/load  lang/corpus/export  lang/corpus/edit  lang/corpus/training
    lang
""".split()


def sources(folder):
    return [path.relative_to(ROOT) for path in sorted((ROOT / folder).rglob("*.[ch]pp"))]


def includes(path):
    return re.findall(r'(?m)^#include "((?:storage|engine|query|lang)/.+)"', (ROOT / path).read_text())


def rank(path):
    """The position of the innermost layer that holds the file."""
    return LAYERS.index(max((layer for layer in LAYERS if Path(path).is_relative_to(layer)), key=len))


def test_no_folder_includes_a_later_one():
    files = [path for top in ["storage", "engine", "query", "lang"] for path in sources(top)]
    assert len(files) > 100
    assert [f"{path} includes {header}" for path in files for header in includes(path)
            if rank(header) > rank(path)] == []


def test_each_folder_of_lang_has_its_place():
    assert [str(path) for path in sources("lang")
            if LAYERS[rank(path)] == "lang" and path.parent.name not in ("lang", "proplet")] == []


def test_the_tools_use_only_public_headers_and_the_text_helpers():
    assert [f"{path} includes {header}" for path in sources("tools") for header in includes(path)
            if not header.startswith("storage/base/")] == []
