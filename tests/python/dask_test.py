"""On a real scheduler, with two worker processes on loopback."""

import os
import signal
import subprocess
import sys
import time
import warnings
from concurrent.futures import ThreadPoolExecutor

import pytest
from distributed import Client, KilledWorker, LocalCluster

import proplet
import proplet.dask

QUERIES = [
    "[verb: eat, arg: $who $what] select $who, $what, $who.prn, $who.sent, $who.id, $who.file",
    "[verb: give]",
    "[noun: $n] count",
    "[noun: $n, fnc: $v] count distinct $v by $n limit 5",
    "[noun: $n, sent: $s] select distinct $n order by $s desc limit 6",
    "[noun: $n] select distinct $n",
    "[core: $w, sent: 40] limit 3",
]


@pytest.fixture(scope="module")
def client(tmp_path_factory):
    with LocalCluster(n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address="127.0.0.1:0",
                      local_directory=str(tmp_path_factory.mktemp("dask"))) as cluster:
        with Client(cluster) as connected:
            yield connected


def write_files(folder, sample, copies):
    files = [folder / f"part {index}.conllu" for index in range(len(copies))]
    for index, file in enumerate(files):
        file.write_text(sample.read_text().replace("girl", f"girl{index % 2}") * copies[index])
    return files


def assert_as_one_bank(shards, files):
    bank = proplet.open(":memory:")
    bank.load(files)
    assert shards.stats()["proplets"] == bank.stats()["proplets"]
    for query in QUERIES:
        assert list(shards.query(query)) == list(bank.query(query)) != []


def kill_a_worker(pids):
    os.kill(next(iter(pids.values())), signal.SIGKILL)


def test_shards_give_the_rows_of_one_bank_and_can_be_added_to(client, tmp_path, sample):
    files = write_files(tmp_path, sample, [1, 3, 1, 2, 40])
    assert_as_one_bank(proplet.dask.load(files[:3], tmp_path / "shards", files_per_shard=2), files[:3])
    assert len(proplet.dask.load(files, tmp_path / "shards", files_per_shard=2)) == 3
    shards = proplet.dask.open(tmp_path / "shards", client=client)
    assert_as_one_bank(shards, files)
    assert shards.query("[noun: $n] count", {"n": "girl1"}).to_pandas()["count"][0] > 0
    with pytest.raises(proplet.InputError, match="joins across documents"):
        shards.query("[noun: $a] [verb: $b] where $a = $b")
    with pytest.raises(proplet.InputError, match="other files"):
        proplet.dask.load(files[1:], tmp_path / "shards")
    with pytest.raises(proplet.InputError, match="other than shards"):
        proplet.dask.load(files, tmp_path)


def test_a_failed_load_has_no_manifest_and_is_taken_up_again(client, tmp_path, sample):
    files = write_files(tmp_path, sample, [1, 1, 1])
    files[2].write_text(sample.read_text() + "1\tbroken\n")
    with pytest.raises(proplet.InputError, match="part 2.conllu:167"):
        proplet.dask.load(files, tmp_path / "shards")
    with pytest.raises(proplet.NotFoundError):
        proplet.dask.open(tmp_path / "shards")
    files[2].write_text(sample.read_text())
    assert_as_one_bank(proplet.dask.load(files, tmp_path / "shards"), files)


def test_a_worker_may_be_killed_in_a_load_and_in_a_query(client, tmp_path, sample):
    files = write_files(tmp_path, sample, [600] * 10)
    folder = tmp_path / "shards"
    pids = client.run(os.getpid)
    with ThreadPoolExecutor() as pool:
        loading = pool.submit(proplet.dask.load, files, folder, client=client)
        while len(list(folder.glob("*.partial-*"))) < 2:
            assert not loading.done()
            time.sleep(0.001)
        kill_a_worker(pids)
        shards = loading.result()
    assert sorted(folder.iterdir()) == [folder / "manifest.json", *shards.paths]
    assert_as_one_bank(shards, files)

    client.wait_for_workers(2)
    query = "[verb: $v, sent: $s]"
    expected = list(shards.query(query))
    rows = shards.query(query)
    first = next(rows)
    kill_a_worker(client.run(os.getpid))
    assert [first, *rows] == expected
    client.wait_for_workers(2)


def test_texts_are_heard_by_a_grammar_file(client, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "mine.lag").write_text('grammar hear\nsentence-end ";"\nmodel none\n')
    (tmp_path / "meta.csv").write_text("id,year\na,1999\nb,2001\n")
    for name in "ab":
        (tmp_path / f"{name}.jsonl").write_text(f'{{"id": "{name}", "body": "one; two"}}\n')

    def load():
        return proplet.dask.load(["a.jsonl", "b.jsonl"], "shards", client=client, grammar="mine",
                                 text_field="body", metadata="meta.csv")
    with warnings.catch_warnings():
        warnings.simplefilter("error", proplet.Notice)
        rows = load().query("$w[sur: two] select $w.sent_id, $w.doc.year")
    assert list(rows) == [("a-2", "1999"), ("b-2", "2001")]
    (tmp_path / "mine.lag").write_text('grammar hear\nsentence-end "." "!"\nmodel none\n')
    with pytest.raises(proplet.InputError, match="other files or options"):
        load()


def test_a_file_manager_may_leave_its_files_among_the_shards(client, tmp_path, sample):
    (tmp_path / "shards").mkdir()
    (tmp_path / "shards/.DS_Store").write_bytes(b"\0")
    assert len(proplet.dask.load(sample, tmp_path / "shards", client=client)) == 1
    assert (tmp_path / "shards/.DS_Store").exists()


def test_a_folder_that_a_worker_does_not_see_is_named(client, tmp_path, sample):
    shards = proplet.dask.load(sample, tmp_path / "shards", client=client)
    (tmp_path / "shards").rename(tmp_path / "elsewhere")
    with pytest.raises(proplet.NotFoundError, match="a Dask worker does not see"):
        list(shards.query("[noun: dog] count"))


def test_a_missing_client_is_named(tmp_path, sample):
    script = "import sys, proplet.dask; proplet.dask.load(sys.argv[1], sys.argv[2])"
    ran = subprocess.run([sys.executable, "-B", "-c", script, sample, tmp_path / "new"], capture_output=True)
    assert b"InputError: no Dask client is running" in ran.stderr


def test_workers_that_keep_dying_are_explained():
    class Doomed:
        def result(self):
            raise KilledWorker("task", None, 3)

    with pytest.raises(proplet.Error, match="workers died on one shard"):
        proplet.dask._result(Doomed())
