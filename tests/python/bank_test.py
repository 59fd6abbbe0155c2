import io
import multiprocessing
import os
import pickle
import signal
import threading

import pytest

import proplet

ENDLESS = "[core: $a, upos: $u] [core: $b, upos: $u] [core: $c, upos: $u] count"


def test_rows_are_typed_tuples(bank):
    result = bank.query("$v[verb: $word] maybe $o[head: $v, rel: iobj] select $v, $v.wrn, $v.wrn > 2, $o.wrn",
                        {"word": "eat"})
    assert result.columns == ["v", "v.wrn", "v.wrn > 2", "o.wrn"]
    assert list(result)[0] == ("eat", 3, True, None)


def test_a_parameter_is_never_query_text(bank):
    assert list(bank.query("[noun: $n] count", {"n": 'girl] ; [core: $x] delete $x'})) == [(0,)]
    assert list(bank.query("[sent: $s, wrn: 1] count", {"$s": 2})) == [(1,)]
    with pytest.raises(TypeError):
        bank.query("[noun: $n]", {"n": None})


@pytest.mark.parametrize("limit", [0, 3, 256, 5000])
def test_a_frame_holds_the_rows(large_bank, limit):
    result = large_bank.query("$v[verb: _] maybe $o[head: $v, rel: obj] "
                              f"select $v, $v, $o, $o.wrn, $v.sent, $v.wrn > 2 limit {limit}")
    frame = result.to_pandas()
    assert list(frame.columns) == result.columns
    assert frame["v.sent"].dtype == "int64"
    cells = frame.astype(object).where(frame.notna(), None)
    assert [tuple(row) for row in cells.to_numpy()] == list(result)
    assert len(frame) == limit


@pytest.mark.filterwarnings("ignore:.*already in the bank")
def test_rows_stream_and_a_result_that_was_shown_holds_nothing(large_bank, sample):
    result = large_bank.query("[core: $a, upos: $u] [core: $b, upos: $u]")
    assert next(result) != next(result)
    other = proplet.open(large_bank.path, wait=0)
    with pytest.raises(proplet.BusyError):
        other.load(sample)
    result.close()
    shown = large_bank.query("[core: $w]")
    assert "the first 20 of at least" in repr(shown)
    other.load(sample)
    assert sum(1 for _ in shown) == 401 * 114


def test_reading_again_repeats_no_write(large_bank):
    result = large_bank.query("insert [noun: aardvark]; [core: $w]")
    assert list(result) == list(result)
    assert len(large_bank.token_line("aardvark")) == 1
    assert large_bank.query("$w[noun: aardvark] delete $w").summary == "deleted 1 sentence"


def test_errors_are_exceptions_with_the_message(bank, tmp_path):
    with pytest.raises(proplet.InputError, match=r"line 1, column 1: .*\n.*\n *\^") as caught:
        bank.query("[verb: eat")
    assert str(pickle.loads(pickle.dumps(caught.value))) == str(caught.value)
    with pytest.raises(FileNotFoundError):
        proplet.open(tmp_path / "typo").stats()
    assert not (tmp_path / "typo").exists()
    with pytest.raises(ValueError, match="memory:1"):
        bank.add_conllu("1\tbroken\n")
    with pytest.warns(proplet.Notice, match="did you mean upos"):
        bank.query("[upso: NOUN]")
    bank.close()
    with pytest.raises(proplet.Error, match="closed"):
        bank.stats()


def test_long_work_lets_threads_run_and_stops_on_ctrl_c(large_bank):
    # The timer's thread can send the signal only while the query does not hold the GIL.
    threading.Timer(0.2, os.kill, (os.getpid(), signal.SIGINT)).start()
    with pytest.raises(KeyboardInterrupt):
        large_bank.query(ENDLESS)
    with pytest.raises(proplet.CancelledError):
        large_bank.query(ENDLESS, timeout=0.05)
    assert list(large_bank.query("[noun: girl] count")) != [(0,)]


def test_a_load_that_is_broken_off_changes_nothing(bank, sample):
    def stop(phase, share):
        raise RuntimeError(phase)
    with pytest.raises(RuntimeError):
        bank.load([sample], progress=stop)
    assert bank.stats()["sentences"] == 15


def test_token_lines_links_and_think(bank):
    line = bank.token_line("girl")
    members = list(line)
    assert len(members) == len(line) > 1
    verb = bank.proplet(members[0].links("fnc")[0])
    assert (verb.core, verb["arg"], verb["verb"]) == ("eat", ["girl", "apple"], ["eat"])
    assert [row[2] for row in bank.think("line", "[noun: girl, sent: 1]")] == ["girl"] * len(line)
    assert not list(bank.token_line("aardvark"))


def test_a_proplet_has_every_attribute_of_a_query(bank):
    member = next(iter(bank.token_line("eat")))
    in_sentence = next(word for word in next(iter(bank.sentences("[verb: eat]"))).proplets if word == member)
    for name in ["dep", "head", "left", "right", "text", "sent_id", "doc", "file", "doc.sent_id", "deprel"]:
        (expected,) = next(bank.query(f"$x[id: {member.id}] select $x.{name}"))
        for word in [member, in_sentence, pickle.loads(pickle.dumps(member))]:
            assert " ".join(word[name]) == expected
    assert member["dep"] == ["girl", "apple", "."] and member.links("dep")[0] == "1.2"
    assert proplet.parse("The dog barked.")[0].proplets[1]["dep"] == ["dog"]


def test_computed_decimals_are_floats(bank):
    assert list(bank.query("$x[sent: 1, wrn: 2] select $x.wrn + 0.5, $x.wrn + $p", {"p": 1.0})) == [(2.5, 3)]
    bank.query("$x[sent: 15] set $x.misc.Score = 0.5")
    frame = bank.query("$x[kind: _] $y[kind: _] where $x.area = $y.area select $x.misc.Score + 1").to_pandas()
    assert frame.dtypes.iloc[0] == "float64" and set(frame.iloc[:, 0].dropna()) == {1.5}


def test_hear_ask_and_speak():
    bank = proplet.open(":memory:")
    assert [word.core for word in bank.hear("Julia bought a car.")[0].proplets] == ["Julia", "buy", "car"]
    reply = bank.ask("Who bought a car?")
    assert (reply.answer, reply.values, reply.support) == ("Julia.", ["Julia"], ["Julia bought a car."])
    with pytest.raises(proplet.InputError):
        bank.hear("Of the the.")
    bank.talk("John sleeps.")
    assert bank.speak() == ["Julia bought a car.", "John sleeps."]
    assert proplet.parse("a b c", grammar="abc")[0].text == "a b c"


def test_export_to_text_a_path_and_a_file(bank, sample, tmp_path):
    assert bank.export() == sample.read_text()
    file = io.BytesIO()
    assert bank.export(file, query="[verb: $v]", params={"v": "eat"}) == 4
    assert file.getvalue().count(b"# text") == 4
    assert bank.export(tmp_path / "out") == 15
    with pytest.raises(proplet.InputError):
        bank.export(tmp_path / "out", query="[")
    assert (tmp_path / "out").read_bytes() == sample.read_bytes()
    file.close()
    with pytest.raises(ValueError, match="closed file"):
        bank.export(file)


def test_sentences_come_from_a_parser():
    bank = proplet.open(":memory:")
    stanza = [{"id": (1, 2), "text": "du"},
              {"id": 1, "text": "de", "lemma": "de", "upos": "ADP", "head": 3, "deprel": "case"},
              {"id": 2, "text": "le", "lemma": "le", "upos": "DET", "head": 3, "deprel": "det", "ner": "O"},
              {"id": 3, "text": "pain", "feats": {"Number": "Sing"}, "head": 0, "deprel": "root"}]
    tuples = {"sent_id": "s\n2", "words": [(1, "Go", "go", "VERB", None, None, 0, "root"),
                                           (2, "\n\t", None, "SPACE", None, None, 1, "dep")]}
    assert bank.add_sentences([stanza, tuples, [{"form": "#"}]], doc="parsed")["proplets"] == 6
    assert list(bank.query("[core: pain, case: $c, Number: $n, doc: $d]")) == [("de", "Sing", "parsed")]
    assert next(bank.sentences("[verb: go]")).meta["sent_id"] == "s 2"
    with pytest.raises(proplet.InputError, match="sentence 2, word 1"):
        bank.add_sentences([stanza, ["word"]])
    assert len(list(bank.sentences())) == 3


def test_corpus_text_is_never_markup():
    bank = proplet.open(":memory:")
    bank.add_sentences([{"text": "<script>", "words": [{"form": "<script>"}]}])
    for shown in (bank.query("[core: $w]"), next(bank.sentences()), bank.token_line("<script>")):
        assert "&lt;script&gt;" in shown._repr_html_()
        assert "<script>" not in shown._repr_html_()


def test_a_document_keeps_its_whole_name():
    bank = proplet.open(":memory:")
    for doc in ("2023/report", "2024/report", "2024/report"):
        bank.add_sentences([[{"form": "Yes", "head": 0, "deprel": "root"}]], doc=doc, replace=True)
    assert list(bank.query("[doc: $d] select $d")) == [("2023/report",), ("2024/report",)]


def test_a_forked_child_reads_and_is_told_that_it_cannot_write(bank, sample, tmp_path):
    def work():
        assert proplet.open(bank.path).stats()["sentences"] == 15
        with pytest.raises(proplet.StorageError, match="spawn"):
            proplet.open(tmp_path / "other").load(sample)
    child = multiprocessing.get_context("fork").Process(target=work, daemon=True)
    child.start()
    child.join(60)
    assert child.exitcode == 0
    assert proplet.open(tmp_path / "other").load(sample)["sentences"] == 15


def test_a_proplet_answers_to_the_names_of_a_query_and_can_be_pickled(bank):
    verb = next(iter(bank.token_line("eat")))
    assert (verb["lemma"], verb["deprel"], verb["prn"]) == (["eat"], ["root"], [str(verb.prn)])
    assert "arg" in verb and "fnc" not in verb
    assert list(verb) == ["verb", *verb.features]
    sentence = next(bank.sentences("[verb: eat]"))
    copy = pickle.loads(pickle.dumps(sentence))
    assert (copy.proplets, copy.meta, copy.doc) == (sentence.proplets, sentence.meta, sentence.doc)


def test_a_misspelt_parameter_gives_a_notice(bank):
    with pytest.warns(proplet.Notice, match="the parameter v is not used"):
        assert bank.query("[verb: $verb]", {"v": "eat"})
    assert not bank.query("[verb: $verb]", {"verb": "levitate"})


def test_the_author_is_who_says_i():
    bank = proplet.open(":memory:")
    bank.talk("I bought a car.", author="Anna")
    assert bank.ask("Who bought a car?", author="Ben").values == ["Anna"]


def test_export_takes_the_format_from_the_extension(bank, tmp_path):
    bank.export(tmp_path / "all.jsonl")
    assert (tmp_path / "all.jsonl").read_text() == bank.export(format="jsonl")


def test_text_is_read_with_the_options_of_the_command(tmp_path):
    (tmp_path / "texts.csv").write_text("id,body\na,Dr. Lee slept . Ann left\n")
    (tmp_path / "meta.csv").write_text("id,year\na,1999\n")
    bank = proplet.open(":memory:")
    bank.load(tmp_path / "texts.csv", grammar="words", tokenised=True, text_field="body",
              metadata=tmp_path / "meta.csv")
    assert list(bank.query("$w[sur: left] select $w.wrn, $w.doc, $w.doc.year")) == [(6, "a", "1999")]
    assert len(bank.hear("It slept . It left .", grammar="words", tokenised=True)) == 1
    conllu = proplet.to_conllu(proplet.parse("The dog slept .", tokenised=True))
    assert [line.split("\t")[1] for line in conllu.splitlines()[2:-1]] == ["The", "dog", "slept", "."]


def test_the_fallback_and_the_lift(tmp_path):
    hard = "No sooner had Anna sold the mill than a farmer came."
    with pytest.raises(proplet.InputError):
        proplet.parse(hard)
    guessed, = proplet.parse(hard, lenient=True)
    assert guessed.meta["heard_by"] == "english-ud"
    tree, = proplet.parse(hard, grammar="english-ud")
    assert [word.core for word in proplet.lift(tree).proplets] == [word.core for word in guessed.proplets]
    (tmp_path / "story.txt").write_text(hard)
    for strict, kind in [(False, "verb"), (True, "word")]:
        with proplet.open(":memory:") as bank:
            bank.load(tmp_path / "story.txt", strict=strict)
            assert list(bank.query("$x[sur: sold] select $x.kind")) == [(kind,)]


def test_phrases_cql_and_vertical_files(tmp_path, sample):
    with proplet.open(":memory:") as bank, proplet.open(":memory:") as again:
        bank.load(sample)
        assert list(bank.query("the small dog")) == [("the small dog",)]
        assert list(bank.query('[pos="ADJ"]+ [lemma="apple"]', cql=True)) == [("big red apples",)]
        assert [sentence.number for sentence in bank.sentences("red apples")] == [9]
        bank.export(tmp_path / "sample.vrt")
        again.load(tmp_path / "sample.vrt", columns="word lemma pos tag feats id head deprel misc".split())
        assert list(again.query('$s<"big" []> select size($s)')) == [(2,), (2,)]
