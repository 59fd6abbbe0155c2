"""Prints WordNet's words and their inflected forms as a lexicon for `proplet train --lexicon`.

Usage: wordnet_lexicon.py FOLDER
"""

import collections
import dataclasses
import pathlib
import re
import sys
from collections.abc import Iterator

UPOS = {"noun": "NOUN", "verb": "VERB", "adj": "ADJ", "adv": "ADV"}
CLASS_IN_SENSE_KEY = {"1": "noun", "2": "verb", "3": "adj", "4": "adv", "5": "adj"}
# A noun is told by its ancestors at these depths below "entity", such as "worker" or "vehicle".
DEPTHS = (4, 6, 8)


@dataclasses.dataclass
class Synset:
    field: str
    words: list[str]
    hypernym: str | None
    frames: list[str]


def records(path: pathlib.Path) -> Iterator[list[str]]:
    for line in path.read_text(encoding="latin-1").splitlines():
        if not line.startswith(" "):
            yield line.split("|")[0].split()


def read_synsets(path: pathlib.Path) -> dict[str, Synset]:
    synsets = {}
    for cells in records(path):
        pointers_at = 4 + 2 * int(cells[3], 16)
        frames_at = pointers_at + 1 + 4 * int(cells[pointers_at])
        pointers = cells[pointers_at + 1:frames_at]
        # A lesser adjective points to the one that it is like, as "forty" does to "cardinal".
        upwards = "&" if cells[2] == "s" else "@"
        hypernyms = [pointers[i + 1] for i in range(0, len(pointers), 4) if pointers[i].startswith(upwards)]
        words = [word.split("(")[0] for word in cells[4:pointers_at:2]]
        frames = cells[frames_at + 2::3]
        synsets[cells[0]] = Synset(cells[1], words, hypernyms[0] if hypernyms else None, frames)
    return synsets


def ancestors(offset: str, synsets: dict[str, Synset]) -> list[str]:
    path = [offset]
    while (hypernym := synsets[path[0]].hypernym) and hypernym not in path:
        path.insert(0, hypernym)
    return path


def with_s(word: str) -> str:
    if re.search("[^aeiou]y$", word):
        return word[:-1] + "ies"
    return word + ("es" if re.search("([sxz]|[cs]h)$", word) else "s")


def with_vowel_ending(word: str, ending: str) -> str:
    if ending == "ing":
        return (word[:-1] if re.search("[^eoy]e$", word) else word) + ending
    return re.sub("(?<=[^aeiou])y$", "i", word.removesuffix("e")) + ending


def inflections(word: str, word_class: str, irregular: list[str],
                is_common: bool) -> Iterator[tuple[str, str, bool]]:
    """Gives each form, the name of its inflection, and whether it is sure to exist."""
    yield word, "base", True
    regular = {}
    if word_class == "noun":
        regular = {"s": re.sub("man$", "men", word) if word.endswith("man") else with_s(word)}
    elif word_class == "verb":
        regular = {"s": with_s(word)} | {name: with_vowel_ending(word, name) for name in ("ing", "ed")}
    elif word_class == "adj" and is_common and len(word) < 8:
        regular = {name: with_vowel_ending(word, name) for name in ("er", "est")}
    usual = {"noun": "s", "verb": "ed"}.get(word_class, "er")
    listed = {form: next((name for name in regular if form.endswith(name)), usual) for form in irregular}
    for form, name in listed.items():
        yield form, name, True
    for name, form in regular.items():
        # "Pleaded" stands beside "pled", but there is no "seed" beside "saw".
        yield form, name, name not in listed.values()
        if name in ("ing", "ed") and re.search("^[^aeiou]*[aeiou][bdgmnpt]$", word):
            yield word + word[-1] + name, name, False


def meanings(word_class: str, senses: list[str], synsets: dict[str, Synset]) -> list[str]:
    hints = [f"field:{synsets[senses[0]].field}"]
    if word_class == "noun":
        path = ancestors(senses[0], synsets)
        hints += [f"kind:{path[depth]}" for depth in DEPTHS if depth < len(path) - 1]
    if word_class == "verb":
        hints += sorted({f"frame:{frame}" for sense in senses[:3] for frame in synsets[sense].frames})
    return hints


def kind_of_number(adjective: Synset, synsets: dict[str, Synset]) -> str | None:
    above = synsets[adjective.hypernym].words if adjective.hypernym else []
    return next((kind for kind in ("cardinal", "ordinal") if kind in above), None)


def print_class(folder: pathlib.Path, word_class: str, uses: collections.Counter[tuple[str, str]]) -> None:
    synsets = read_synsets(folder / f"data.{word_class}")
    irregular = collections.defaultdict(list)
    for form, *words in records(folder / f"{word_class}.exc"):
        for word in words:
            irregular[word].append(form)
    words_of_class = {word for synset in synsets.values() for word in synset.words}
    readings = collections.defaultdict(list)
    for cells in records(folder / f"index.{word_class}"):
        word, senses = cells[0], cells[-int(cells[2]):]
        if not word.isalpha():
            continue
        common = [sense for sense in senses if word in synsets[sense].words]
        if word_class == "noun" and common != senses:
            name = next(sense for sense in senses if sense not in common)
            rank = "first" if name == senses[0] else "later"
            print(word, word.capitalize(), "PROPN", f"name:{rank}", f"name:{synsets[name].field}", sep="\t")
            senses = common
        if not senses:
            continue
        if word_class == "adj" and (kind := kind_of_number(synsets[senses[0]], synsets)):
            if re.fullmatch("[ivxlcdmk]+", word):
                continue  # a Roman numeral is more often something else
            print(word, word, "NUM" if kind == "cardinal" else "ADJ", kind, sep="\t")
            continue
        own = uses[word, word_class]
        share = (own + 0.5) / (sum(uses[word, other] for other in UPOS) + 1)
        hints = [f"{word_class}:share:{int(share * 5) if own else 'unused'}"]
        # The meanings of a rare reading would only blur those of the usual one.
        if share > 0.15:
            hints += meanings(word_class, senses, synsets)
        lemma = word if senses[0] in common else word.capitalize()
        for form, name, is_sure in inflections(word, word_class, irregular[word], own > 0):
            line = [form, lemma, UPOS[word_class], f"{word_class}:{name}", *hints]
            if is_sure or form not in words_of_class:
                readings[form, name].append((is_sure, own, line))
    # "Staged" comes from "stage", though it could from "stag".
    for rivals in readings.values():
        print(*max(rivals)[-1], sep="\t")


def main(folder: pathlib.Path) -> None:
    uses: collections.Counter[tuple[str, str]] = collections.Counter()
    for key, _, count in records(folder / "cntlist.rev"):
        word, sense = key.split("%")
        uses[word, CLASS_IN_SENSE_KEY[sense[0]]] += int(count)
    for word_class in UPOS:
        print_class(folder, word_class, uses)


if __name__ == "__main__":
    main(pathlib.Path(sys.argv[1]))
