import pathlib

import pytest

import proplet

EXAMPLES = pathlib.Path(__file__).parents[2] / "examples"


def test_a_folder_of_text_becomes_a_treebank():
    with proplet.open(":memory:") as bank:
        assert bank.load(EXAMPLES / "texts", grammar="english-ud")["unparsed_sentences"] == 0
        assert list(bank.query("[verb: repair, arg: $who $what]")) == [("she", "wheel")]


def test_train_and_test_a_grammar(tmp_path):
    model = tmp_path / "sample.hear"
    shares = []
    with proplet.open(":memory:") as bank:
        bank.load(EXAMPLES / "sample.conllu")
        done = bank.train(model, passes=80, set_aside=2, progress=lambda phase, share: shares.append(share))
        assert (done["sentences"], done["bytes"]) == (13, model.stat().st_size)
        assert done["scores"]["gold_sentences"] == 2
        assert shares[-1] == 1
        scores = bank.test_grammar(model, tokenised=True)
        assert (scores["gold_words"], scores["words"]) == (114, 100)
        assert scores["las"] > 85
        assert bank.test_grammar("words", query="[verb: $v]", params={"v": "give"})["gold_sentences"] == 1
    assert [word.core for word in proplet.parse("The girl ate an apple.", grammar=model)[0].proplets] == [
        "the", "girl", "eat", "a", "apple", "."]


def test_a_damaged_model_is_an_error(tmp_path):
    (tmp_path / "bad.hear").write_bytes(b"\x89PropletDB hear\n\1\0\0\0")
    with pytest.raises(proplet.CorruptError, match="bad.hear: the model is damaged"):
        proplet.parse("Hello.", grammar=tmp_path / "bad.hear")
