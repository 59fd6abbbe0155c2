import json
import os
import socket
import subprocess
import time
from urllib.parse import urlencode

import pytest

import proplet


def test_rows_come_in_pages_with_their_sentences(server):
    page = server.call("query", query="[verb: $v, arg: $who $what]", params={"v": "eat"}, offset=1, limit=2)
    assert [row["cells"] for row in page["rows"]] == [["dog", "bone"], ["Julia", "apple"]]
    assert page["has_more"]
    matched = {piece["text"] for piece in page["rows"][0]["pieces"] if piece["matched"]}
    assert matched == {"bone", "eaten", "dog"}
    sentence = server.call("sentence", id=page["rows"][0]["matches"][0])
    assert "".join(piece["text"] for piece in page["rows"][0]["pieces"]) == sentence["text"]
    assert server.call("query", query="[verb: eat, arg: $who $what]", offset=299)["total"] == 300


@pytest.mark.parametrize("query", [
    "[verb: $v] count",
    '[noun: $n, mdr: $a] where $a = "big" or $a != "old" -- or not\n count by $n, $a.wrn < $n.wrn limit 9',
    "$v[verb: _] maybe $o[head: $v, rel: obj] count by $o, $o.wrn + 1, $v.Person order by count",
    "[core: $w, sent: 1501] not ([head: $w, wrn: $n] where $n > 5) count by lower($w)",
    "[noun: $n, dep: $d] where not ($d = \"the\") count by ($d.wrn < $n.wrn) or $d ~ /a/",
])
def test_each_group_has_a_query_for_its_matches(server, bank, query):
    groups = server.call("query", query=query)["rows"]
    assert groups
    for group in groups:
        assert len(list(proplet.open(bank).query(group["query"]))) == int(group["cells"][-1])


@pytest.mark.parametrize("query", [
    "$x[noun: girl] where $x.wrn=2 count",
    '$x[noun: /girls?/] where $x.sur!="?" and $x.wrn>=2 count',
])
def test_an_argument_in_the_address_may_hold_bare_marks(server, query):
    status, body = server.request("GET", f"/api/query?query={query.replace(' ', '+')}&limit=5")
    assert status == 200
    posted = server.call("query", query=query)
    assert json.loads(body)["rows"][0]["cells"] == posted["rows"][0]["cells"] != ["0"]


def test_a_token_line_pages_both_ways(server):
    first = server.call("line", core="girl", limit=3)
    second = server.call("line", core="girl", limit=3, **{"from": first["next"]})
    assert (first["previous"], second["previous"]) == (None, first["members"][0]["id"])
    assert second["members"][0]["id"] == first["next"]
    assert server.call("line", core="aardvark")["owner"]["members"] == 0


def test_the_examples_have_rows(server):
    examples = server.call("bank")["examples"]
    assert len(examples) > 3
    assert all(server.call("query", query=example["query"])["rows"] for example in examples)


def test_csv_is_safe_for_a_spreadsheet(server):
    status, body = server.request("GET", "/api/csv?" + urlencode({"query": "[core: $w, sent: 1501, wrn: 3]"}))
    assert (status, body.decode("utf-8-sig").split()) == (200, ["w", "'=1+1"])


def test_bad_arguments_are_named(server):
    assert "line 1, column 6" in server.call("query", 400, query="[verb")["error"]
    assert "'query' is missing" in server.call("query", 400)["error"]
    assert "'limit'" in server.call("query", 400, query="[verb: eat]", limit=10**9)["error"]
    assert "'id'" in server.call("sentence", 400, id=[1])["error"]
    server.call("sentence", 404, id=10**12)
    server.call("parse", 422, text="word " * 1000)
    words = server.call("parse", text="Dr. Lee slept. Ann left.", grammar="words")
    assert [len(sentence["proplets"]) for sentence in words["sentences"]] == [4, 3]
    server.call("nothing", 404)
    for body in ("[", "[]", '{"a":' * 9000):
        assert server.request("POST", "/api/query", body, Content_Type="application/json")[0] == 400


@pytest.mark.parametrize("headers", [
    {"Host": "example.org"}, {"Host": "localhost.example.org:80"}, {"Origin": "http://example.org"},
    {"Origin": "null"}, {"Origin": "http://127.0.0.1:1"}, {"Sec_Fetch_Site": "cross-site"},
])
def test_other_sites_are_refused(server, headers):
    assert server.request("GET", "/api/bank", **headers)[0] == 403
    assert server.request("GET", "/api/bank", Origin=server.url.rstrip("/"))[0] == 200


def test_it_listens_on_loopback_and_takes_further_names_when_told(server, bank, start_server):
    assert server.url.startswith("http://127.0.0.1:")
    with start_server(bank, "--allow-host", "Corpus.example") as named:
        assert named.request("GET", "/", Host="corpus.example:8080")[0] == 200
    taken = subprocess.run([os.environ["PROPLET_COMMAND"], "serve", bank, "--port", str(server.port)],
                           capture_output=True, text=True, timeout=20)
    assert "in use" in taken.stderr


def test_no_request_makes_it_read_a_file(server, tmp_path):
    (tmp_path / "mine.lag").write_text("grammar think\ninclude line\n")
    query = f'[noun: girl] think "{tmp_path}/mine.lag" limit 1'
    assert list(proplet.open(server.bank).query(query))
    assert "no built-in grammar" in server.call("query", 400, query=query)["error"]
    assert "no built-in" in server.call("parse", 404, text="a", grammar=f"{tmp_path}/mine.lag")["error"]
    assert server.call("query", query="[noun: girl] think line limit 1")["rows"]
    assert server.call("complete", text=f".load {tmp_path}/")["words"] == []
    assert server.request("GET", f"/../..{tmp_path}/mine.lag")[0] == 404


def test_size_time_and_memory_are_limited(server, bank, start_server, endless_query):
    server.call("query", 413, query="x" * 100_000)
    assert server.request("POST", "/api/query", iter([b"{}"]), Content_Type="application/json")[0] == 411
    assert server.request("GET", "/", **{f"X{index}": "x" * 4000 for index in range(50)})[0] == 400
    with start_server(bank, "--timeout", "0.2") as strict:
        assert strict.call("query", 503, query=endless_query)["kind"] == "timeout"
    with start_server(bank, "--memory", "1M") as strict:
        strict.call("query", 422, query="[core: $a, upos: $u] [core: $b, upos: $u] count by $a.id, $b.id")


def test_the_work_ends_when_its_client_leaves(server, endless_query):
    before = server.cpu_ticks()
    with socket.create_connection(("127.0.0.1", server.port)) as client:
        client.sendall(f"GET /api/query?{urlencode({'query': endless_query})} HTTP/1.1\r\n"
                       "Host: localhost\r\n\r\n".encode())
        while server.cpu_ticks() < before + 5:
            time.sleep(0.01)
    # A writer gets in only once the query has let go of the bank.
    assert proplet.open(server.bank, wait=15).query("$w[core: aardvark] delete $w").summary


def test_it_writes_only_when_told_and_keeps_no_writer_out(server, tmp_path, start_server):
    server.call("query", 403, query="[noun: $n] delete $n")
    server.call("write", 403, query="[noun: $n] delete $n")
    server.call("hear", 403, text="Julia sleeps.")
    with start_server(tmp_path / "new", "--write") as writing:
        assert writing.call("bank")["examples"] == []
        writing.call("hear", text="Julia sleeps.")
        assert writing.call("query", 403, query="[noun: $n] delete $n")["kind"] == "writable"
        assert writing.request("GET", "/api/write?query=insert+[noun:+x]")[0] == 405
        assert writing.request("POST", "/api/hear", '{"text": "x"}', Content_Type="text/plain")[0] == 415
        proplet.open(writing.bank, wait=2).hear("John sleeps.")
        assert writing.call("ask", question="Who sleeps?")["values"] == ["John", "Julia"]


def test_a_mistyped_bank_is_refused(tmp_path):
    outcome = subprocess.run([os.environ["PROPLET_COMMAND"], "serve", tmp_path / "typo", "--port", "0"],
                             capture_output=True, timeout=20)
    assert outcome.returncode == 1
    assert not (tmp_path / "typo").exists()
