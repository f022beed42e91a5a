"""The command with a lasting lode-server."""

import json
import re
import signal
import socket
import subprocess

import pytest

from programs import BIN, PATIENCE, ROOT, STRESS, refusal_to_serve


def test_a_job_from_import_to_deletion(lode, server):
    assert "vertices    14\n" in lode(f"import stress {STRESS}").stdout
    job = lode("mine iss --dataset stress --min-items 2 --detach").stdout.strip()
    assert "--min-items 2" in lode(f"jobs watch {job}").stdout
    rows = lode.rows(f"results {job}")
    server.kill()
    server.start()

    assert lode.rows(f"results {job} --offset 1 --limit 2") == rows[1:3]
    assert lode(f"results {job} --output count").stdout == f"{len(rows)}\n"
    assert re.search(rf"{job} +iss +stress +succeeded +{len(rows)} ", lode("jobs").stdout)
    assert [d["edge_count"] for d in lode.rows("datasets")] == [14]
    assert "already" in lode(f"import stress {STRESS}", code=2).stderr
    lode(f"jobs delete {job}")
    lode("datasets delete stress")
    assert lode.rows("jobs") == lode.rows("datasets") == []
    assert "no job" in lode(f"results {job}", code=2).stderr


def test_mine_uploads_to_a_named_server(lode, server):
    lode(f"mine iss {STRESS} --min-items 0", code=2)
    assert lode.rows("datasets") == []
    assert "dataset-2" in lode(f"mine iss {STRESS} --output count").stderr
    assert "only counted" in lode("results 1", code=2).stderr


def test_ctrl_c_cancels_the_job(lode, server, endless):
    process = lode.start(f"mine iss {endless}")
    process.stdout.readline()
    process.send_signal(signal.SIGINT)
    assert process.wait(PATIENCE) == -signal.SIGINT
    assert "cancelled" in process.stderr.read()
    assert lode.rows("jobs show 1")[0]["state"] == "JOB_STATE_CANCELLED"


def test_head_cancels_mine_and_not_results(lode, server, endless):
    lode.shell(f"lode mine iss {endless} | head -1")
    lode("mine iss --dataset dataset-1 --detach")
    lode.shell("lode results 2 | head -1")
    assert [job["state"] for job in lode.rows("jobs")] == ["JOB_STATE_RUNNING", "JOB_STATE_CANCELLED"]
    assert "cancelled" in lode("jobs cancel 2").stdout


@pytest.mark.parametrize("ending", [">/dev/full", "--output count | true"])
def test_output_that_goes_nowhere_cancels_the_job(lode, server, endless, ending):
    lode.shell(f"lode mine iss {endless} {ending}")
    assert lode.rows("jobs")[0]["state"] == "JOB_STATE_CANCELLED"


def test_a_second_server_says_why_it_cannot_start(server, tmp_path):
    for folder, address, said in [(server.folder, "127.0.0.1:0", "another server"),
                                  (tmp_path / "other", server.address, "in use"),
                                  (tmp_path / "other", "50051", "HOST:PORT")]:
        assert said in refusal_to_serve("--data-dir", folder, "--listen", address)
    assert "in use" in refusal_to_serve("--data-dir", tmp_path / "other", "--listen", "127.0.0.1:0",
                                        "--http", server.url.removeprefix("http://"))


@pytest.mark.parametrize("flag", ["--listen", "--http"])
def test_it_will_not_serve_strangers_unasked(tmp_path, flag):
    assert "--allow-anonymous" in refusal_to_serve("--data-dir", tmp_path / "data", flag, "0.0.0.0:0")
    assert not (tmp_path / "data").exists()


@pytest.mark.parametrize("text, said", [("", "no tokens"), ("secret admin\n", "tokens:1"),
                                        ("secret\nsecret read-only\n", "tokens:2")])
def test_a_bad_token_file_is_named_and_not_quoted(tmp_path, text, said):
    (tmp_path / "tokens").write_text(text)
    told = refusal_to_serve("--data-dir", tmp_path / "data", "--token-file", tmp_path / "tokens")
    assert said in told and "secret" not in told


def test_only_its_owner_reaches_a_private_server(lode, endless):
    mine = lode.start(f"mine iss {endless}")
    mine.stdout.readline()
    folder, = lode.temp.iterdir()
    assert (folder / "socket").is_socket()
    assert [path.stat().st_mode & 0o077 for path in (folder, folder / "socket")] == [0, 0]


def test_a_flag_overrules_its_variable(serve):
    server = serve("--threads 3", runner=["env", "LODE_THREADS=5", "LODE_MEMORY=1GiB", "LODE_DEFAULT_MAX_RESULTS=7"])
    about = server.call("Admin/GetServer")
    assert (about["threads"], about["memory_budget_bytes"], about["default_max_results"]) == (3, 1 << 30, 7)
    assert "--memory" in refusal_to_serve("--data-dir", server.folder, env={"LODE_MEMORY": "plenty"})


def test_each_event_of_a_job_is_a_line_of_the_log(lode, serve):
    server = serve("--log-format json")
    count = len(lode.rows(f"mine iss {STRESS}"))
    lode("jobs delete 1")
    events = [line for line in map(json.loads, server.log.read_text().splitlines()) if line.get("job") == "1"]
    assert [line["event"] for line in events] == ["queued", "started", "succeeded", "deleted"]
    assert events[2]["result_count"] == count and events[2]["kind"] == "iss"


def test_without_a_server_it_says_how_to_start_one(lode):
    with socket.socket() as unused:
        unused.bind(("127.0.0.1", 0))
        done = lode(f"datasets --server 127.0.0.1:{unused.getsockname()[1]}", code=1)
    assert "lode-server --data-dir" in done.stderr


def test_reflection_lists_and_describes_each_service(server):
    grpc = pytest.importorskip("grpc")
    with grpc.insecure_channel(server.address, [("grpc.enable_http_proxy", 0)]) as channel:
        ask = channel.stream_stream("/grpc.reflection.v1alpha.ServerReflection/ServerReflectionInfo")
        listing, = ask(iter([b"\x3a\x00"]))  # list_services
        for name, proof in [(b"lode.v1.DatasetService", b"ImportDataset"),
                            (b"lode.v1.MiningService", b"StreamResults"),
                            (b"grpc.health.v1.Health", b"HealthCheckRequest")]:
            assert name in listing
            described, = ask(iter([bytes([0x22, len(name)]) + name]))  # file_containing_symbol
            assert proof in described


def test_each_help_has_an_example_that_runs(lode, server):
    pending = [""]
    for command in pending:
        text = lode(f"{command} --help").stdout
        listed = text.partition("Subcommands:\n")[2].partition("\n\n")[0]
        pending += [f"{command} {name}" for name in re.findall(r"^  ([a-z-]+) ", listed, re.M)]
        example = text.partition("Example:\n")[2]
        assert command.strip() in example and "lode" in example
        done = lode.shell(example)
        assert done.returncode == 0, done.stderr
        lode.shell("""for job in $(lode jobs | awk 'NR > 1 {print $1}'); do lode jobs cancel $job; done
                      rm -rf planted made; lode datasets delete stress""")
    assert " jobs cancel" in pending


def test_the_demo_prints_results():
    if BIN != ROOT / "build" / "bin":
        pytest.skip("the demo runs the release build")
    done = subprocess.run([ROOT / "deploy" / "demo.sh"], capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    assert "1 ISS set in" in done.stdout and "c1ccccc1" in done.stdout and "Spanish" in done.stdout


def test_the_demo_serves_the_dashboard(tmp_path):
    if BIN != ROOT / "build" / "bin":
        pytest.skip("the demo runs the release build")
    with subprocess.Popen([ROOT / "deploy" / "demo.sh", "--serve", "--data-dir", tmp_path], stdout=subprocess.PIPE,
                          text=True) as demo:
        try:
            url = next(line for line in demo.stdout if line.startswith("dashboard at")).split()[-1]
            page = subprocess.run(["curl", "-sSf", "--noproxy", "*", url], capture_output=True, check=True).stdout
        finally:
            demo.terminate()
    assert b"<title>Lode" in page
