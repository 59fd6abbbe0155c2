"""PropletDB: an embedded database for treebanks and parsed language.

    with proplet.open("corpus.wb") as bank:
        bank.load("train.conllu")
        frame = bank.query("[noun: $n, mdr: $a] count by $n, $a").to_pandas()
"""

from . import _core
from ._bank import Bank, TokenLine, lift, open, parse, to_conllu
from ._core import Proplet, Reply, Sentence
from ._errors import (BusyError, CancelledError, CorruptError, Error, InputError, LimitError, NotFoundError,
                      Notice, StorageError, VersionError)
from ._result import Result

__version__ = _core.version
__all__ = ["Bank", "BusyError", "CancelledError", "CorruptError", "Error", "InputError", "LimitError",
           "NotFoundError", "Notice", "Proplet", "Reply", "Result", "Sentence", "StorageError", "TokenLine",
           "VersionError", "lift", "open", "parse", "to_conllu"]
