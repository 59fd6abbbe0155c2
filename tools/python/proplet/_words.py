"""Rows of words, as a parser gives them, written as CoNLL-U."""

import re
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from ._errors import InputError

Word = Mapping[str, Any] | Sequence[Any]
Words = Iterable[Word] | Mapping[str, Any]

_COLUMNS = ("id", "form", "lemma", "upos", "xpos", "feats", "head", "deprel", "deps", "misc")
_OTHER_NAMES = {"text": "form", "sur": "form", "rel": "deprel"}
# CoNLL-U has no escapes for these.
_BREAKS = re.compile("[\t\n\r\x0b\x0c\x85\u2028\u2029]")


def _cell(value: object) -> str:
    if isinstance(value, Mapping):
        value = "|".join(f"{key}={item}" for key, item in value.items())
    return _BREAKS.sub(" ", "" if value is None else str(value)) or "_"


def _line(word: Word, number: int, place: str) -> tuple[str, bool]:
    """The line, and whether it is a word and no range of them."""
    if isinstance(word, Mapping):
        cells = {_OTHER_NAMES.get(key, key): value for key, value in word.items()}
    elif isinstance(word, Sequence) and not isinstance(word, str | bytes) and 8 <= len(word) <= len(_COLUMNS):
        cells = dict(zip(_COLUMNS, word))
    else:
        raise InputError(f"{place}: expected a dict, or the first 8 to 10 columns of CoNLL-U, "
                         f"not {word!r:.60}")
    if cells.get("form") is None:
        raise InputError(f"{place}: a word needs its 'form'")
    given = cells.get("id")
    if isinstance(given, tuple | list):
        given = "".join(map(str, given)) if "-" in given or "." in given else "-".join(map(str, given))
    cells["id"] = number if given is None else given
    return "\t".join(_cell(cells.get(column)) for column in _COLUMNS), str(cells["id"]).isdigit()


def to_conllu(sentences: Iterable[Words]) -> str:
    lines = []
    for index, sentence in enumerate(sentences, 1):
        if isinstance(sentence, Mapping):
            if "words" not in sentence:
                raise InputError(f"sentence {index}: expected a list of words, or a dict that has 'words'")
            lines += [f"# {_cell(key)} = {_cell(value)}" for key, value in sentence.items()
                      if key != "words" and value is not None]
        number = 1
        for word in sentence["words"] if isinstance(sentence, Mapping) else sentence:
            line, is_word = _line(word, number, f"sentence {index}, word {number}")
            lines.append(line)
            number += is_word
        if number == 1:
            raise InputError(f"sentence {index} has no words")
        lines.append("")
    return "\n".join(lines) + "\n"
