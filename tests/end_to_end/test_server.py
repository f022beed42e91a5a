"""The command with a lasting lode-server."""

import re
import signal
import socket
import subprocess

import pytest

from programs import BIN, PATIENCE, ROOT, STRESS, wait_until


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


def test_a_lost_server_leaves_a_way_to_go_on(lode, server, endless):
    process = lode.start(f"mine iss {endless}")
    process.stdout.readline()
    server.kill()
    assert "lode results 1 --offset" in process.communicate(timeout=PATIENCE)[1]


def test_a_killed_server_keeps_the_results_so_far(lode, server, endless):
    lode(f"mine iss {endless} --detach")
    first = lode.rows("results 1 --limit 10")
    server.kill()
    server.start()
    job, = lode.rows("jobs")
    assert job["state"] == "JOB_STATE_FAILED"
    assert len(lode.rows(f"results 1 --offset {job['result_count'] - 3}", code=1)) == 3
    assert lode.rows("results 1 --limit 10", code=1) == first


def test_sigterm_stops_a_busy_server(lode, server, endless):
    follower = lode.start(f"mine iss-sets {endless}")
    wait_until(lambda: "running" in lode("jobs").stdout)
    server.process.terminate()
    assert server.process.wait(PATIENCE) == 0
    assert "the server stopped" in follower.communicate(timeout=PATIENCE)[1]
    assert follower.returncode == 1


def test_a_second_server_says_why_it_cannot_start(server, tmp_path):
    for folder, address, said in [(server.folder, "127.0.0.1:0", "another server"),
                                  (tmp_path / "other", server.address, "in use"),
                                  (tmp_path / "other", "50051", "HOST:PORT")]:
        done = subprocess.run([BIN / "lode-server", "--data-dir", folder, "--listen", address],
                              capture_output=True, text=True, timeout=PATIENCE)
        assert done.returncode != 0 and said in done.stderr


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
    assert "1 ISS set in" in done.stdout and "C@1:C:C:C:C:C:@1" in done.stdout
