"""Prints spaCy's version, and the seconds that en_core_web_sm without `ner` takes for a text's paragraphs.

The time leaves out starting Python, loading the model and reading the file. It is the best of a few sizes
of batch.
"""

import pathlib
import sys
import time

import spacy

paragraphs = pathlib.Path(sys.argv[1]).read_text(encoding="utf-8").split("\n\n")
nlp = spacy.load("en_core_web_sm", exclude=["ner"])
times = []
for batch_size in (32, 128, nlp.batch_size):
    start = time.perf_counter()
    for _ in nlp.pipe(paragraphs, batch_size=batch_size):
        pass
    times.append(time.perf_counter() - start)
print(spacy.__version__, min(times))
