-- name: load
-- The tables of sqlite-schema.sql, from files of ready-cut columns in {folder}. DuckDB's joins use no indexes.
CREATE TABLE symbols AS FROM read_csv('{folder}/symbols.csv', header = false, auto_detect = false, quote = '"',
  escape = '"', nullstr = '\N', columns = {id: 'INT', text: 'TEXT', is_lemma: 'INT'});
CREATE TABLE sentences AS FROM read_csv('{folder}/sentences.csv', header = false, auto_detect = false, quote = '"',
  escape = '"', nullstr = '\N', columns = {id: 'INT', doc: 'INT', comments: 'TEXT'});
CREATE TABLE words AS FROM read_csv('{folder}/words.csv', header = false, auto_detect = false, columns = {
  id: 'INT', sent: 'INT', prn: 'INT', wrn: 'INT', lemma: 'INT', form: 'INT', kind: 'INT', upos: 'INT', xpos: 'INT',
  feats: 'INT', rel: 'INT', misc: 'INT', head: 'INT', place: 'INT', turn: 'INT'});
CHECKPOINT;
