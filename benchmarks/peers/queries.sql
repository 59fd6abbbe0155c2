-- For both peers. {word} is the number of a symbol, and $1 is that of the query's word, or a regular expression.
-- {then} joins in the order written for SQLite, and is a plain join for DuckDB, which finds the order itself.

-- name: line
SELECT s.text, g.n FROM (
  SELECT a.lemma, count(*) AS n FROM words v {then} words a ON a.head = v.id AND a.place = 1
  WHERE v.kind = {verb} AND v.lemma = $1 GROUP BY a.lemma) g
{then} symbols s ON s.id = g.lemma ORDER BY g.n DESC, s.text LIMIT 10;

-- name: two-links
SELECT s.text, t.text, g.n FROM (
  SELECT a.lemma AS adjective, o.lemma AS noun, count(*) AS n FROM words v
  {then} words o ON o.head = v.id AND o.rel IN ({obj}, {dobj}) AND o.kind = {noun}
  {then} words a ON a.head = o.id AND a.rel = {amod} AND a.kind = {adj}
  WHERE v.kind = {verb} AND v.lemma = $1 GROUP BY a.lemma, o.lemma) g
{then} symbols s ON s.id = g.adjective {then} symbols t ON t.id = g.noun ORDER BY g.n DESC, s.text, t.text LIMIT 10;

-- name: pairs
SELECT s.text, t.text, g.n FROM (
  SELECT v.lemma AS verb, o.lemma AS noun, count(*) AS n FROM words o
  {then} words v ON v.id = o.head AND v.kind = {verb}
  WHERE o.rel IN ({obj}, {dobj}) AND o.kind = {noun} GROUP BY v.lemma, o.lemma) g
{then} symbols s ON s.id = g.verb {then} symbols t ON t.id = g.noun ORDER BY g.n DESC, s.text, t.text LIMIT 10;

-- name: not
SELECT s.text, g.n FROM (
  SELECT v.lemma, count(*) AS n FROM words v
  WHERE v.kind = {verb} AND NOT EXISTS (SELECT 1 FROM words o WHERE o.head = v.id AND o.rel IN ({obj}, {dobj}))
  GROUP BY v.lemma) g
{then} symbols s ON s.id = g.lemma ORDER BY g.n DESC, s.text LIMIT 10;

-- name: path
WITH RECURSIVE below (id, lemma, upos, kind) AS (
  SELECT d.id, d.lemma, d.upos, d.kind FROM words v {then} words d ON d.head = v.id
  WHERE v.kind = {verb} AND v.lemma = $1
  UNION ALL
  SELECT d.id, d.lemma, d.upos, d.kind FROM below b {then} words d ON d.head = b.id)
SELECT s.text, g.n FROM (
  SELECT lemma, count(*) AS n FROM below WHERE kind = {noun} AND upos = {PROPN} GROUP BY lemma) g
{then} symbols s ON s.id = g.lemma ORDER BY g.n DESC, s.text LIMIT 10;

-- name: regex
SELECT s.text, count(*) AS n FROM symbols s {then} words w ON w.kind = {adj} AND w.lemma = s.id
WHERE s.is_lemma = 1 AND regexp_full_match(s.text, $1) GROUP BY s.text ORDER BY n DESC, s.text LIMIT 10;

-- name: look-up
SELECT prn, wrn FROM words WHERE lemma = $1 AND prn >= $2 ORDER BY prn, wrn LIMIT 1;

-- name: dependents
SELECT id, prn, wrn FROM words WHERE head = $1 ORDER BY turn;
