"""The command's side of the connection: access, restarts, limits and completion."""

import contextlib
import os
import pty
import re
import select
import shutil
import signal
import socket
import subprocess
import threading

import pytest

from programs import PATIENCE, READER, STRESS, TOKEN


def refusal(lode, words, code=1):
    line, = lode(words, code=code).stderr.splitlines()
    return line


def test_tls(lode, serve, certificates):
    serve(certificates)
    assert lode.rows(f"mine iss {STRESS} --ca-cert server.pem")
    assert "give --tls or --ca-cert" in refusal(lode, "jobs")
    assert "not trusted" in refusal(lode, "jobs --ca-cert stranger.pem")
    lode.env["LODE_TLS"] = "1"
    assert "not trusted" in refusal(lode, "health")
    lode.env["LODE_CA_CERT"] = "server.pem"
    assert lode("health").stdout == "serving\n"
    assert "another name" in refusal(lode, "jobs --server " + lode.env["LODE_SERVER"].replace("127.0.0.1", "localhost"))


def test_mutual_tls(lode, serve, certificates):
    serve(f"{certificates} --tls-client-ca client.pem")
    lode.env["LODE_CA_CERT"] = "server.pem"
    assert "give --client-cert" in refusal(lode, "jobs")
    lode.env.update(LODE_CLIENT_CERT="client.pem", LODE_CLIENT_KEY="client.key")
    assert lode.rows(f"mine iss {STRESS}")
    assert "does not trust --client-cert" in refusal(lode, "jobs --client-cert stranger.pem --client-key stranger.key")


def test_unfit_tls_settings_are_named(lode, serve, certificates):
    serve()
    assert "does not speak TLS" in refusal(lode, "jobs --tls")
    lode.shell("openssl pkey -in client.key -aes128 -passout pass:word -out locked.key")
    for flags, said in [("--ca-cert absent.pem", "--ca-cert: cannot read absent.pem"),
                        ("--ca-cert server.key", "holds no certificate"),
                        ("--client-cert client.pem", "give both"),
                        ("--client-cert client.pem --client-key locked.key", "no unencrypted private key"),
                        ("--client-cert client.pem --client-key server.key", "not the key of")]:
        assert said in refusal(lode, f"jobs {flags}", code=2)
    lode.env["LODE_TLS"] = "perhaps"
    assert "LODE_TLS" in refusal(lode, "jobs", code=2)


def test_tokens(lode, serve, tokens):
    server = serve(tokens)
    assert lode("health").stdout == "serving\n"
    assert "wants a token; set LODE_TOKEN" in refusal(lode, "jobs")
    lode.env["LODE_TOKEN"] = TOKEN + "\r\n"
    results = lode.rows(f"mine iss {STRESS}")
    for token, code, said in [("secret", 1, "does not know the token"), ("secret\nsecret", 2, "one line"),
                              (READER, 1, "read-only")]:
        lode.env["LODE_TOKEN"] = token
        line = refusal(lode, f"import other {STRESS}", code)
        assert said in line and token.split()[0] not in line + lode("jobs --help").stdout
    assert lode.rows("results 1") == results
    assert not re.search("a-token|secret", server.log.read_text())


def test_a_private_server_ignores_the_settings_for_a_lasting_one(lode):
    lode.env.update(LODE_TLS="1", LODE_CA_CERT="absent.pem", LODE_TOKEN="two\nlines")
    assert lode.rows(f"mine iss {STRESS}")


@pytest.mark.parametrize("how", [signal.SIGKILL, signal.SIGTERM])
def test_mine_gives_whole_output_across_a_restart(lode, serve, endless, how):
    server = serve()
    mine = lode.start(f"mine iss {endless} --max-results 60000 --output jsonl")
    # The pipe is not drained, so the stream is far from its end.
    first = mine.stdout.readline()
    server.stop(how)
    serve()
    lines = [first, *mine.stdout]
    assert mine.wait(PATIENCE) == 3
    assert mine.stderr.read().count("reconnecting") == 1
    assert len(set(lines)) == 60000
    assert "".join(lines) == lode("results 1 --output jsonl", code=3).stdout


def test_watching_goes_on_across_a_restart(lode, serve, endless):
    server = serve()
    lode(f"mine iss-sets {endless} --detach")
    with Relay(lode, lambda passed, data: b"dataset-1" in data and server.kill() is None) as relay:
        watch = lode.start(f"jobs watch 1 --server {relay}")
        assert "reconnecting" in watch.stderr.readline()
        server.process.wait(PATIENCE)
        serve()
        lode("jobs cancel 1")
        assert re.search("state +cancelled", watch.stdout.read())


def test_a_server_that_stays_away_leaves_a_way_to_go_on(lode, serve, endless):
    server = serve()
    lode(f"mine iss {endless} --max-results 60000 --detach")
    results = lode.start("results 1 --offset 5 --limit 59000 --output jsonl --reconnect-for 0.5s")
    results.stdout.readline()
    server.kill()
    printed = 1 + len(list(results.stdout))
    assert results.wait(PATIENCE) == 1
    assert f'"lode results 1 --offset {5 + printed} --limit {59000 - printed}"' in results.stderr.read()


def test_another_store_is_not_taken_for_the_same(lode, serve, endless):
    other = serve(folder="other")
    lode(f"mine iss {STRESS}")
    other.kill()
    server = serve()
    mine = lode.start(f"mine iss {endless}")
    mine.stdout.readline()
    server.kill()
    serve(folder="other")
    assert "another job" in mine.communicate(timeout=PATIENCE)[1]
    assert mine.returncode == 1


def test_a_server_that_was_never_reached_is_not_waited_for(lode):
    with socket.socket() as unused:
        unused.bind(("127.0.0.1", 0))
        for command in ("results 1", "health"):
            assert "no server answers" in refusal(lode, f"{command} --server 127.0.0.1:{unused.getsockname()[1]}")


class Relay(contextlib.AbstractContextManager):
    """Passes connections on to the server, and breaks the first when `breaks(bytes passed, the next bytes)`."""

    def __init__(self, lode, breaks):
        self.server = ("127.0.0.1", int(lode.env["LODE_SERVER"].split(":")[1]))
        self.listener = socket.create_server(("127.0.0.1", 0))
        threading.Thread(target=self.accept, args=(breaks,), daemon=True).start()

    def __str__(self):
        return f"127.0.0.1:{self.listener.getsockname()[1]}"

    def __exit__(self, *error):
        self.listener.shutdown(socket.SHUT_RDWR)
        self.listener.close()

    def accept(self, breaks):
        with contextlib.suppress(OSError):
            while True:
                with self.listener.accept()[0] as client, contextlib.suppress(OSError):
                    self.relay(client, breaks)
                breaks = None

    def relay(self, client, breaks):
        passed = 0
        with socket.create_connection(self.server) as server:
            while data := (source := select.select([client, server], [], [])[0][0]).recv(1 << 16):
                if source is client:
                    server.sendall(data)
                elif breaks and breaks(passed, data):
                    return
                else:
                    client.sendall(data)
                    passed += len(data)


def test_a_break_within_a_huge_result_loses_and_doubles_nothing(lode, serve, tmp_path):
    serve()
    paths = [[f"{path}{i:04}".ljust(2000, "x") for i in range(2000)] for path in "abc"]
    (tmp_path / "paths.csv").write_text("".join(f"{u},{v}\n" for path in paths for u, v in zip(path, path[1:])))
    (tmp_path / "items.csv").write_text("".join(f"{v},shared\n" for path in paths for v in path))
    whole = lode.rows("mine iss paths.csv --items items.csv")
    assert sorted(row["vertices"] for row in whole) == paths
    # Each result takes 4 MB, so this is past two fragments of the second.
    with Relay(lode, lambda passed, data: passed > 6_500_000) as relay:
        broken = lode(f"results 1 --limit 2 --output jsonl --server {relay}")
    assert broken.stderr.count("reconnecting") == 1
    assert broken.stdout == lode("results 1 --limit 2 --output jsonl").stdout


def test_a_lost_reply_makes_no_second_job(lode, serve):
    serve()
    lode(f"import stress {STRESS}")
    with Relay(lode, lambda passed, data: b"stress" in data) as relay:
        done = lode(f"mine iss --dataset stress --detach --server {relay}")
    assert "reconnecting" in done.stderr
    assert [job["id"] for job in lode.rows("jobs")] == done.stdout.split()


def test_a_backup_can_be_served(lode, serve):
    server = serve("--backup-dir backups")
    results = lode.rows(f"mine iss {STRESS}")
    backup, = lode.rows("backup")
    server.kill()
    serve(folder=f"backups/{backup['name']}")
    assert lode.rows("results 1") == results


def test_limits_and_expiry_are_told(lode, serve, endless):
    serve("--default-max-results 5000")
    told = lode(f"mine iss {endless} --max-result-bytes 1.5kB --expire-after 7d", code=3).stderr
    assert "--max-result-bytes 1500 cut the job short" in told and "--max-results" not in told
    job, = lode.rows("jobs")
    assert job["spec"]["expire_after_seconds"] == 7 * 86400 and 0 < job["result_bytes"] <= 1500
    assert re.search(r"--expire-after 604800.*\nexpires .*\nsize ", lode("jobs show 1").stdout, re.S)
    assert "EXPIRES" in lode("jobs").stdout

    warning, = re.findall("warning: .*", lode("mine iss --dataset dataset-1", code=3).stderr)
    assert "default" in warning


@pytest.mark.parametrize("flag", ["--max-result-bytes 5XB", "--max-result-bytes 0.1", "--max-result-bytes 1e30",
                                  "--expire-after=-1d", "--expire-after nan", "--expire-after 3M"])
def test_a_bad_quantity_is_refused(lode, flag):
    assert "such as" in refusal(lode, f"mine iss {STRESS} {flag}", code=2)


def complete_on_a_terminal(lode, shell, setup, line):
    """The line once Tab has been pressed at its end."""
    ours, theirs = pty.openpty()
    with subprocess.Popen(shell, stdin=theirs, stdout=theirs, stderr=theirs, cwd=lode.folder, start_new_session=True,
                          env={**lode.env, "HOME": str(lode.temp), "TERM": "dumb"}) as process:
        def type_when(prompt, keys):
            shown = b""
            while prompt not in shown:
                assert select.select([ours], [], [], PATIENCE)[0], shown
                shown += os.read(ours, 4096)
            os.write(ours, keys.encode())

        try:
            type_when(b"", f"{setup}; PS1=rea''dy; lode() {{ echo \"$@\" > typed; echo fini''shed; }}\n")
            type_when(b"ready", f"{line}\t\n")
            type_when(b"finished", "")
        finally:
            process.kill()
    os.close(ours)
    os.close(theirs)
    return (lode.folder / "typed").read_text().split()[-1]


@pytest.mark.parametrize("shell", ["bash", "zsh", "fish"])
def test_completion(lode, shell):
    if not shutil.which(shell):
        pytest.skip(f"{shell} is absent")
    (lode.folder / "script").write_text(lode(f"completion {shell}").stdout)

    def complete(line):
        if shell == "fish":
            done = lode.shell(f"HOME=$TMPDIR fish -N -c \"source script; complete -C '{line}'\"")
            offer, = done.stdout.splitlines()
            return offer.split("\t")[0]
        if shell == "zsh":
            return complete_on_a_terminal(lode, ["zsh", "-f"], "autoload compinit; compinit -u; source ./script", line)
        return complete_on_a_terminal(lode, ["bash", "--norc"], "source ./script", line)

    assert complete("lode heal") == "health"
    assert complete("lode jobs --server host:1 wa") == "watch"
    assert complete("lode mine iss --expi") == "--expire-after"
    assert complete("lode mine rules f --method p") == "published"
    assert complete("lode mine iss --full examples/stress/ed") == "examples/stress/edges.csv"
    assert complete("lode import a b --items examples/stress/it") == "examples/stress/items.csv"
