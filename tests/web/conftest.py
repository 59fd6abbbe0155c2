import http.client
import json
import os
import signal
import subprocess
from pathlib import Path
from urllib.parse import urlsplit

import pytest

import proplet

ROOT = Path(__file__).resolve().parents[2]
ODD_SENTENCES = [
    [("<script>document.title='taken'</script>", 2), ("<img src=x onerror=alert(1)>", 0), ("=1+1", 2)],
    [("הילדה", 2), ("אכלה", 0), ("תפוח", 2)],
    [("女孩", 2), ("吃", 0), ("苹果", 2)],
]


class Server:
    def __init__(self, bank, *options):
        self.bank = bank
        command = [os.environ["PROPLET_COMMAND"], "serve", bank, "--port", "0", *options]
        self.process = subprocess.Popen(command, stdout=subprocess.PIPE, text=True)
        self.url = self.process.stdout.readline().strip()
        self.port = urlsplit(self.url).port

    def __enter__(self):
        return self

    def __exit__(self, *failure):
        self.process.send_signal(signal.SIGINT)
        assert self.process.wait(20) == 0

    def request(self, method, path, body=None, **headers):
        connection = http.client.HTTPConnection("127.0.0.1", self.port, timeout=60)
        connection.request(method, path, body, {name.replace("_", "-"): headers[name] for name in headers})
        response = connection.getresponse()
        return response.status, response.read()

    def call(self, route, status=200, **arguments):
        got, body = self.request("POST", f"/api/{route}", json.dumps(arguments),
                                 Content_Type="application/json")
        assert got == status, body
        return json.loads(body)

    def cpu_ticks(self):
        return int(Path(f"/proc/{self.process.pid}/stat").read_text().split()[13])


@pytest.fixture(scope="session")
def bank(tmp_path_factory):
    path = tmp_path_factory.mktemp("web") / "sample.wb"
    with proplet.open(path) as opened:
        opened.add_conllu((ROOT / "examples" / "sample.conllu").read_text() * 100)
        opened.add_sentences(
            {"text": " ".join(form for form, _ in words),
             "words": [{"form": form, "upos": "NOUN" if head else "VERB", "head": head,
                        "deprel": "obj" if head else "root"} for form, head in words]}
            for words in ODD_SENTENCES)
    return path


@pytest.fixture(scope="session")
def server(bank):
    with Server(bank) as running:
        yield running


@pytest.fixture
def start_server():
    return Server


@pytest.fixture
def endless_query():
    return "[core: $a, upos: $u] [core: $b, upos: $u] [core: $c, upos: $u] [core: $d, upos: $u] count"
