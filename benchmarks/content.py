"""Measures whether content is the same by every way in, on one part of EWT.

Running text is loaded with the default grammar and held against the treebank's links, and the treebank's
short sentences are spoken. Its lifted trees are compared with what `english` hears.
The last line of the output is JSON.
"""

import argparse
import json
import re
import tempfile
import warnings
from collections.abc import Iterator
from pathlib import Path

import proplet

# The places of a verb and of its argument, each counted in the letters of the document without its spaces.
Link = tuple[int, int]


def documents_of(corpora: Path, part: str) -> Iterator[str]:
    """The CoNLL-U of each document of the part."""
    listed = {name: set((corpora / "ewt-parts" / f"{name}-documents.txt").read_text().split())
              for name in ("dev", "test")}
    for file in sorted((corpora / "ewt").glob("*.conllu")):
        for document in re.split(r"(?m)^(?=# newdoc id = )", file.read_text())[1:]:
            name = document.partition("\n")[0].partition(" = ")[2]
            if next((key for key, names in listed.items() if name in names), "train") == part:
                yield document


def running_text(document: str) -> str:
    paragraphs = re.split(r"(?m)^# newpar.*\n", document)
    texts = (" ".join(re.findall(r"(?m)^# text = (.*)$", paragraph)) for paragraph in paragraphs)
    return "\n\n".join(filter(None, texts)) + "\n"


def squeezed(text: str) -> str:
    return re.sub(r"\s", "", text).replace("’", "'")


def places_in(sentence: proplet.Sentence, start: int) -> dict[str, int]:
    """Where each proplet's word begins. One that the text spells otherwise has no place."""
    text = sentence.text.replace("’", "'")
    places, done, last_number = {}, 0, 0
    for word in sentence.proplets:
        form = squeezed("".join(word["sur"]))
        # A word that comes after absorbed ones must not be found inside them.
        edge = r"(?<![^\W_])" if word.wrn > last_number + 1 else ""
        spaced = r"\s*".join(map(re.escape, form))
        found = re.compile(edge + spaced + (r"(?![^\W_n])" if edge else "")).search(text, done)
        found = found or re.compile(spaced).search(text, done)
        if form and found:
            places[word.id], done = start + len(squeezed(text[:found.start()])), found.end()
        last_number = word.wrn
    return places


def argument_links(sentences: list[proplet.Sentence]) -> set[Link]:
    """From verbs to nouns. Those of "be" are left out, as a treebank's copula has none."""
    links, start = set(), 0
    for sentence in sentences:
        places = places_in(sentence, start)
        nouns = {word.id for word in sentence.proplets if word.kind == "noun"}
        links |= {(places.get(verb.id, -1), places.get(noun, -1)) for verb in sentence.proplets
                  if verb.kind == "verb" and verb.core != "be" for noun in verb.links("arg") if noun in nouns}
        start += len(squeezed(sentence.text))
    return links


def by_document(bank: proplet.Bank) -> list[list[proplet.Sentence]]:
    documents: dict[str, list[proplet.Sentence]] = {}
    for sentence in bank.sentences("[kind: _]"):
        documents.setdefault(sentence.doc, []).append(sentence)
    return list(documents.values())


def hear(documents: list[str], treebank: proplet.Bank, grammar: str = "",
         strict: bool = False) -> dict[str, float]:
    with tempfile.TemporaryDirectory() as folder, proplet.open(":memory:") as bank:
        for number, document in enumerate(documents):
            Path(folder, f"{number:05}.txt").write_text(running_text(document))
        bank.load(folder, grammar=grammar, strict=strict)
        heard = by_document(bank)
    sizes = [(len(sentence.text.split()), sentence.proplets[0].kind != "word")
             for each in heard for sentence in each]
    pairs = [(argument_links(gold), argument_links(own))
             for gold, own in zip(by_document(treebank), heard, strict=True)]
    linked = sum(size for size, is_linked in sizes if is_linked)
    return {"words linked": 100 * linked / sum(size for size, _ in sizes),
            "argument links, F": (200 * sum(len(gold & own) for gold, own in pairs) /
                                  sum(len(gold) + len(own) for gold, own in pairs))}


def speak(documents: list[str], shows_wrong: bool) -> dict[str, float]:
    """Of the sentences of 4 to 12 words with a verb as root. Marks count as words."""
    def comparable(text: str) -> str:
        return " ".join(text.replace(",", " ").replace("’", "'").lower().split())

    wanted = []
    for block in "".join(documents).strip().split("\n\n"):
        words = [line.split("\t") for line in block.split("\n") if line.partition("\t")[0].isdigit()]
        if 4 <= len(words) <= 12 and any(word[3] == "VERB" and word[6] == "0" for word in words):
            wanted.append((re.findall(r"(?m)^# text = (.*)$", block)[0], re.sub(r"(?m)^#.*\n", "", block)))
    with proplet.open(":memory:") as bank, warnings.catch_warnings(record=True) as refusals:
        warnings.simplefilter("always")
        bank.add_conllu("\n\n".join(block for _, block in wanted) + "\n\n")
        spoken = iter(bank.speak())
    faults = {int(str(refusal.message).split()[3]): str(refusal.message) for refusal in refusals}
    right = 0
    for number, (text, _) in enumerate(wanted, 1):
        said = faults.get(number) or next(spoken)
        right += comparable(said) == comparable(text)
        if shows_wrong and comparable(said) != comparable(text):
            print(f"{text}\n  {said}")
    return {"sentences to speak": len(wanted), "spoken word for word": 100 * right / len(wanted),
            "refused": 100 * len(faults) / len(wanted)}


def compare(documents: list[str]) -> dict[str, float]:
    """The lifted tree against `english`, where both give each word the same kind and head."""
    def skeleton(sentence: proplet.Sentence) -> list[tuple[str, str, int]]:
        order = {word.wrn: place for place, word in enumerate(sentence.proplets)}
        return [(squeezed("".join(word["sur"])), word.kind, order.get(word.head, -1))
                for word in sentence.proplets]

    def content(sentence: proplet.Sentence) -> list[str]:
        return [re.sub(r", (ref|idy|mode|end): [^,\]]*|@[\d.]+", "", str(word)) for word in sentence.proplets]

    verdicts = []
    with proplet.open(":memory:") as bank:
        bank.add_conllu("".join(documents))
        for tree in bank.sentences("[kind: _]"):
            try:
                heard, lifted = proplet.parse(tree.text), proplet.lift(tree)
            except proplet.InputError:
                continue
            if len(heard) == 1 and skeleton(heard[0]) == skeleton(lifted):
                verdicts.append(content(heard[0]) == content(lifted))
    return {"sentences that both hear alike": len(verdicts),
            "the same proplets": 100 * sum(verdicts) / len(verdicts)}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpora", type=Path)
    parser.add_argument("--part", choices=["train", "dev", "test"], default="test")
    parser.add_argument("--show-wrong", action="store_true", help="list the dev part's wrong sentences")
    arguments = parser.parse_args()
    documents = list(documents_of(arguments.corpora, "dev" if arguments.show_wrong else arguments.part))
    with proplet.open(":memory:") as treebank:
        treebank.add_conllu("".join(documents))
        figures = hear(documents, treebank)
        for way, scores in (("--strict", hear(documents, treebank, strict=True)),
                            ("english-ud", hear(documents, treebank, grammar="english-ud"))):
            figures |= {f"{name}, with {way}": value for name, value in scores.items()}
    print(json.dumps(figures | speak(documents, arguments.show_wrong) | compare(documents)))


if __name__ == "__main__":
    main()
