"""The memory budget."""

import re
import signal

from budgets import ALL, IS_SANITIZED, JOBS, MARGIN, Sweep, peak_megabytes
from programs import STRESS, wait_until


def used_megabytes(server):
    with server.request("/metrics") as response:
        return float(re.search(r"^lode_memory_used_bytes (\S+)", response.read().decode(), re.M)[1]) / 1e6


def write_path(file, edges):
    file.write_text("source,target\n" + "".join(f"g{i},g{i + 1}\n" for i in range(edges)))


def test_each_reader_and_job_answers_rightly_or_is_refused(lode):
    sweep = Sweep(lode, ALL, scale=0.1)
    for budget in (1, 4, 12):
        sweep.run(budget)
    assert all(sweep.refusals[row] > 0 for row in JOBS) and sweep.refusals.total() < 3 * len(sweep.refusals)
    assert IS_SANITIZED or max(sweep.excess.values()) <= MARGIN


def test_imports_that_outgrow_a_hash_table_fail_no_running_job(lode, serve, endless):
    server = serve("--memory 50MB")
    lode(f"mine iss-sets {endless} --threads 1 --detach")
    write_path(lode.folder / "path.csv", 500_000)
    imports = [lode.start(f"import path{i} path.csv") for i in range(4)]
    for process in imports:
        assert "--memory" in process.communicate()[1] and process.returncode == 1
    assert server.job(1)["state"] == "JOB_STATE_RUNNING" and server.job(1)["crash_count"] == 0
    assert used_megabytes(server) < 10 and (IS_SANITIZED or peak_megabytes(server) <= 50 + MARGIN)


def test_an_upload_takes_little_more_than_its_size(lode, serve):
    """The file is just over 32 MiB, where a buffer that doubles would need three times that."""
    server = serve("--memory 56MB")
    (lode.folder / "wide.csv").write_text(
        "source,target,note\n" + "".join(f"g{i},g{i + 1},{'x' * 3400}\n" for i in range(10_000)))
    assert lode.rows("import wide wide.csv")[0]["edge_count"] == 10_000
    assert used_megabytes(server) < 2 and (IS_SANITIZED or peak_megabytes(server) <= 56 + MARGIN)


def test_an_idle_graph_gives_way_to_an_import(lode, serve):
    write_path(lode.folder / "path.csv", 200_000)
    least = next(budget for budget in range(16, 200, 4) if fits_alone(lode, serve, budget))
    lode("import second path.csv")
    assert [dataset["edge_count"] for dataset in lode.rows("datasets")] == [200_000] * 2 and least > 16
    write_path(lode.folder / "longer.csv", 2_000_000)
    told = lode("import third longer.csv", code=1).stderr
    assert "--memory" in told and "wait" not in told


def fits_alone(lode, serve, budget):
    """Leaves the server running if so, with 3 MB to spare, which is less than the graph takes."""
    server = serve(f"--memory {budget}MB")
    fits = lode.start("import first path.csv").wait() == 0
    server.stop()
    if fits:
        lode.env["LODE_SERVER"] = serve(f"--memory {budget + 3}MB").address
        lode("mine subgraphs --dataset first --min-support 1 --max-edges 1")
    return fits


def test_a_resumed_job_needs_no_more_memory(lode, serve):
    """To know its earlier results from memory would take twice the budget."""
    server = serve("--memory 16MB")
    items = range(21)
    (lode.folder / "star.csv").write_text("".join(f"hub,v{i}\n" for i in items))
    (lode.folder / "items.csv").write_text("".join(f"v{i},{i}\n" for i in items))
    lode("mine itemsets star.csv --items items.csv --min-cohesion 0.4 --max-size 21 --threads 1 --detach")
    wait_until(lambda: server.job(1)["result_count"] > 1_000_000)
    server.stop(signal.SIGTERM)
    server.start()
    wait_until(lambda: "end_time" in server.job(1))
    job = server.job(1)
    assert (job["state"], job["result_count"]) == ("JOB_STATE_SUCCEEDED", 2 ** 21 - 22)
    assert "suspended" in server.log.read_text()


def test_a_sorted_page_that_does_not_fit_is_refused(lode, serve, endless):
    server = serve("--memory 8MB")
    lode(f"mine iss {endless} --max-results 300000 --threads 1 --detach")
    wait_until(lambda: "end_time" in server.job(1))
    refusal = server.call("Mining/ListResults", id="1", order="RESULT_ORDER_BEST_FIRST")["error"]
    assert refusal["status"] == "RESOURCE_EXHAUSTED" and "--memory" in refusal["message"]
    assert server.call("Mining/ListResults", id="1")["total_size"] == 300_000
    assert lode.rows(f"mine iss {STRESS}")
