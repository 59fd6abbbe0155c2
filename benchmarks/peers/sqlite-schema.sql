-- name: tables
-- One row a word. Texts are integers into `symbols`. `head` is the id of the word's head, or 0. `place` is its
-- place in the head's list of arguments, or 0. `turn` orders the dependents of one head as `walk` takes them.
PRAGMA page_size = 8192;
CREATE TABLE symbols (id INTEGER PRIMARY KEY, text TEXT NOT NULL, is_lemma INTEGER NOT NULL);
CREATE TABLE sentences (id INTEGER PRIMARY KEY, doc INTEGER NOT NULL, comments TEXT NOT NULL);
CREATE TABLE words (id INTEGER PRIMARY KEY, sent INT, prn INT, wrn INT, lemma INT, form INT, kind INT, upos INT,
                    xpos INT, feats INT, rel INT, misc INT, head INT, place INT, turn INT);

-- name: bulk
PRAGMA journal_mode = OFF;
PRAGMA threads = 4;

-- name: indexes
-- Each covers the queries that use it.
CREATE INDEX by_kind ON words (kind, lemma);
CREATE INDEX by_line ON words (lemma, prn, wrn);
CREATE INDEX by_head ON words (head, turn, place, rel, kind, upos, lemma, prn, wrn);
CREATE INDEX by_rel ON words (rel, kind, head, lemma);
CREATE UNIQUE INDEX by_text ON symbols (text);
CREATE INDEX lemmas ON symbols (is_lemma, text) WHERE is_lemma = 1;

-- name: connection
PRAGMA mmap_size = 17179869184;
PRAGMA cache_size = -1048576;
PRAGMA temp_store = MEMORY;

-- name: durable
PRAGMA journal_mode = WAL;
PRAGMA synchronous = FULL;
