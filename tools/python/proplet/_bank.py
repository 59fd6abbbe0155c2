"""A Word Bank."""

import codecs
import io
import os
import re
import unicodedata
import warnings
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from itertools import islice
from pathlib import Path
from typing import IO, Any, TypeVar, overload

from . import _core, _display, _words
from ._core import Proplet, Reply, Sentence
from ._errors import InputError, Notice
from ._files import replacing
from ._result import DEFAULT_MEMORY, Parameters, Result, parameter_texts, query_settings

PathLike = str | os.PathLike[str]
Progress = Callable[[str, float | None], None]
T = TypeVar("T")


def _text(value: str, role: str) -> str:
    if not isinstance(value, str):
        raise TypeError(f"{role} must be a str, not {type(value).__name__}")
    return value


def _stream(fetch: Callable[[int], list[T]]) -> Iterator[T]:
    size = 16
    while batch := fetch(size):
        yield from batch
        size = min(size * 2, 1024)


@contextmanager
def _notices() -> Iterator[Callable[[str], None]]:
    """Warns after the work, so that a filter which raises cannot break it off."""
    texts: list[str] = []
    yield texts.append
    for text in texts:
        warnings.warn(text, Notice, stacklevel=4)


class TokenLine:
    """The proplets that have one core value, in order of arrival."""

    def __init__(self, bank: "Bank", core: str) -> None:
        self.core = unicodedata.normalize("NFC", core)
        self.members_by_kind = bank._handle.members_by_kind(self.core)
        self._bank = bank

    def __len__(self) -> int:
        return sum(self.members_by_kind.values())

    def __iter__(self) -> Iterator[Proplet]:
        return _stream(self._bank._handle.members(self.core).fetch)

    def _show(self, table: Callable[[list[str], list[tuple[str, Proplet]], str], str]) -> str:
        rows = [(member.id, member) for member in islice(self, 10)]
        return table(["id", "proplet"], rows, f"{len(rows)} of the {len(self)} members of {self.core!r}")

    def __repr__(self) -> str:
        return self._show(_display.table_text)

    def _repr_html_(self) -> str:
        return self._show(_display.table_html)


class Bank:
    """Made by proplet.open. Threads may share it. While it is idle, other processes may read and write."""

    def __init__(self, path: PathLike, wait: float, cache: int) -> None:
        if not 0 <= wait < 1e9 or cache < 0:
            raise InputError("wait and cache must not be negative")
        self.path = os.fspath(path)
        self._open: _core.Bank | None = _core.Bank(path, wait, cache)
        self._holds: list[None] = []  # a list, since threads may share it

    @property
    def _handle(self) -> _core.Bank:
        if self._open is None:
            raise InputError(f"the bank {self.path} is closed")
        return self._open

    def close(self) -> None:
        """Results that are under way can still be read."""
        handle, self._open = self._open, None
        if handle is not None:
            handle.release()

    def __enter__(self) -> "Bank":
        return self

    def __exit__(self, *failure: object) -> None:
        self.close()

    def __repr__(self) -> str:
        return f"<proplet.Bank {self.path!r}{', closed' if self._open is None else ''}>"

    @contextmanager
    def writing(self) -> Iterator[None]:
        """Keeps the bank between writes, which makes many small ones faster. Each is still a transaction."""
        handle = self._handle
        self._holds.append(None)
        try:
            yield
        finally:
            self._holds.pop()
            if not self._holds:
                handle.release()

    def load(self, paths: PathLike | Iterable[PathLike], *, format: str = "", encoding: str = "",
             grammar: PathLike = "", skip_bad: bool = False, replace: bool = False, by_line: bool = False,
             tokenised: bool = False, text_field: str = "", metadata: PathLike = "", threads: int = 0,
             memory: int = DEFAULT_MEMORY, progress: Progress | None = None,
             strict: bool = False, columns: Iterable[str] = ()) -> dict[str, int]:
        """Loads files and folders, all or nothing, as `proplet load` does. Returns the counts."""
        listed = [paths] if isinstance(paths, str | os.PathLike) else list(paths)
        with _notices() as notice, self.writing(), _display.ProgressLine() as line:
            return self._handle.load(listed, None, format, encoding, os.fspath(grammar), skip_bad, replace,
                                     by_line, tokenised, strict, text_field, metadata, list(columns), threads,
                                     memory,
                                     progress or line, notice)

    def add_conllu(self, text: str | bytes, *, doc: str = "memory", skip_bad: bool = False,
                   replace: bool = False) -> dict[str, int]:
        """Loads CoNLL-U from memory, like a file that is called `doc`."""
        if not isinstance(text, str | bytes):
            raise TypeError(f"CoNLL-U must be a str or bytes, not {type(text).__name__}")
        encoding = "utf-8" if isinstance(text, str) else ""
        with _notices() as notice, self.writing(), _display.ProgressLine() as line:
            return self._handle.load([doc], text, "conllu", encoding, "", skip_bad, replace, False, False,
                                     False, "", "", [], 0, DEFAULT_MEMORY, line, notice)

    def add_sentences(self, sentences: Iterable[_words.Words], *, doc: str = "memory", skip_bad: bool = False,
                      replace: bool = False) -> dict[str, int]:
        """Loads a parser's output as one document.

        A sentence is a list of words, or a dict of "words" and such keys as "text" and "sent_id". A word is a
        dict with CoNLL-U's column names in lower case, or a tuple of those columns.
        """
        return self.add_conllu(_words.to_conllu(sentences), doc=doc, skip_bad=skip_bad, replace=replace)

    def query(self, text: str, params: Parameters | None = None, *, timeout: float | None = None,
              threads: int = 0, memory: int = DEFAULT_MEMORY, cql: bool = False) -> Result:
        """Runs the statements, and gives the rows of the last. `params` makes variables constants."""
        settings = query_settings(params, timeout, threads, memory, cql)
        with self.writing():
            rows = self._handle.query(_text(text, "a query"), settings, False)
        # To read the rows again must not repeat a write that came before them.
        return Result(rows, lambda: self._handle.query(text, settings, True))

    def think(self, grammar: PathLike, start: str, params: Parameters | None = None, *,
              timeout: float | None = None) -> Result:
        """Runs an LA-think grammar from each match of `start`. The rows are step, rule, core and prn."""
        quoted = re.sub(r'["\\]', r"\\\g<0>", os.fspath(grammar))
        return self.query(f'{start}\nthink "{quoted}"', params, timeout=timeout)

    def sentences(self, query: str = "[wrn: _]", params: Parameters | None = None) -> Iterator[Sentence]:
        """The sentences that the query's first pattern matches in, each once."""
        settings = query_settings(params, None, 0, DEFAULT_MEMORY)
        return _stream(self._handle.sentences(_text(query, "a query"), settings).fetch)

    def token_line(self, core: str) -> TokenLine:
        return TokenLine(self, core)

    def proplet(self, id: str) -> Proplet | None:
        """The proplet with an id such as "27.3"."""
        if not (address := re.fullmatch(r"([0-9]{1,19})\.([0-9]{1,9})", id)):
            raise InputError(f"expected an id such as '27.3', not {id!r}")
        return self._handle.proplet(int(address[1]), int(address[2]))

    def stats(self) -> dict[str, int]:
        return self._handle.stats()

    def hear(self, text: str, *, grammar: PathLike = "english", doc: str = "",
             tokenised: bool = False, lenient: bool = False) -> list[Sentence]:
        """Parses and stores a text. Unless `lenient`, one that the rules refuse is an InputError."""
        with self.writing():
            return self._handle.hear(_text(text, "the text"), os.fspath(grammar), doc, tokenised, lenient)

    def ask(self, question: str, *, grammar: PathLike = "english", knowledge: PathLike = "everyday",
            wordnet: bool = False, doc: str = "", author: str = "", recipient: str = "", space: str = "",
            time: str = "", strict: bool = False) -> Reply:
        """Answers a question, with the sentences that support the answer. It never changes the bank."""
        star = {"author": author, "recipient": recipient, "space": space, "time": time}
        return self._handle.converse(_text(question, "a question"), True, os.fspath(grammar),
                                     os.fspath(knowledge), wordnet, strict, doc, star)

    def talk(self, text: str, *, grammar: PathLike = "english", knowledge: PathLike = "everyday",
             wordnet: bool = False, doc: str = "", author: str = "", recipient: str = "", space: str = "",
             time: str = "", strict: bool = False) -> Reply:
        """One turn of a dialogue: stores a statement, or answers a question.

        `author`, `recipient`, `space` and `time` say what "I", "you", "here" and "now" mean.
        """
        star = {"author": author, "recipient": recipient, "space": space, "time": time}
        with self.writing():
            return self._handle.converse(_text(text, "the text"), False, os.fspath(grammar),
                                         os.fspath(knowledge), wordnet, strict, doc, star)

    def speak(self, query: str = "", params: Parameters | None = None, *,
              grammar: PathLike = "english") -> list[str]:
        """Says all sentences, or the matching ones. One that cannot be said is left out, with a Notice."""
        said = self._handle.speak(query, parameter_texts(params), os.fspath(grammar))
        for fault in filter(None, (fault for _, fault in said)):
            warnings.warn(fault, Notice, stacklevel=2)
        return [text for text, fault in said if not fault]

    def train(self, model: PathLike, *, query: str = "", params: Parameters | None = None,
              lexicon: PathLike = "", credit: str = "", seed: int = 0, passes: int = 0,
              set_aside: int | None = None, threads: int = 0,
              progress: Progress | None = None) -> dict[str, Any]:
        """Learns a hear grammar from the treebank sentences into the file `model`, as `proplet train` does.

        Returns "sentences", "words" and "bytes", and as "scores" those of the sentences that were set aside.
        """
        if min(seed, passes, set_aside or 0, threads) < 0:
            raise InputError("seed, passes, set_aside and threads must not be negative")
        with _notices() as notice, _display.ProgressLine() as line:
            return _core.train(self._handle, model, query, parameter_texts(params), lexicon, credit, seed,
                               passes, set_aside, threads, progress or line, notice)

    def test_grammar(self, grammar: PathLike, *, tokenised: bool = False, query: str = "",
                     params: Parameters | None = None, threads: int = 0) -> dict[str, float]:
        """Scores a grammar on the text of the treebank sentences, as `proplet grammar test` does."""
        with _notices() as notice, _display.ProgressLine() as line:
            return _core.test_grammar(self._handle, os.fspath(grammar), tokenised, query,
                                      parameter_texts(params), threads, line, notice)

    @overload
    def export(self, to: None = None, *, format: str = ..., query: str = ...,
               params: Parameters | None = ...) -> str: ...

    @overload
    def export(self, to: PathLike | IO[Any], *, format: str = ..., query: str = ...,
               params: Parameters | None = ...) -> int: ...

    def export(self, to: PathLike | IO[Any] | None = None, *, format: str = "", query: str = "",
               params: Parameters | None = None) -> str | int:
        """Writes all sentences, or the matching ones, as conllu, proplets, jsonl or vrt.

        `to` is a path or an open file, and the result is the number of sentences. Without it, it is the text.
        The format is conllu, unless it is given or a path ends in .proplets, .jsonl or .vrt.
        """
        if to is None:
            text = io.StringIO(newline="")
            self.export(text, format=format, query=query, params=params)
            return text.getvalue()
        if isinstance(to, str | os.PathLike):
            suffix = Path(to).suffix.lower()[1:]
            format = format or (suffix if suffix in ("proplets", "jsonl", "vrt") else "")
            with replacing(Path(to)) as file:
                return self.export(file, format=format, query=query, params=params)
        out, decode = to, codecs.getincrementaldecoder("utf-8")().decode
        takes_text = isinstance(out, io.TextIOBase) or hasattr(out, "encoding")
        with _notices() as notice, _display.ProgressLine() as line:
            return self._handle.export(lambda data: out.write(decode(data) if takes_text else data),
                                       format or "conllu", query, parameter_texts(params), line, notice)


def open(path: PathLike, *, wait: float = 10, cache: int = DEFAULT_MEMORY) -> Bank:
    """Creates nothing: the first write makes the folder. ":memory:" gives a scratch bank.

    `wait` is how many seconds to wait for another process, and `cache` the bytes for decoded pages.
    """
    return Bank(path, wait, cache)


def parse(text: str, *, grammar: PathLike = "english", tokenised: bool = False,
          lenient: bool = False) -> list[Sentence]:
    """The best reading of a text. Nothing is stored."""
    return _core.parse(_text(text, "the text"), os.fspath(grammar), tokenised, lenient)


def lift(sentence: Sentence, *, grammar: PathLike = "english-lift") -> Sentence:
    """A treebank's sentence in the book's shape, as questions and speak see it."""
    return _core.lift(sentence, os.fspath(grammar))


def to_conllu(sentences: Iterable[Sentence]) -> str:
    """Spells sentences, such as those of parse, as an export would."""
    return _core.to_conllu(list(sentences))
