"""The command at a terminal: what it shows, and Ctrl-C."""

import contextlib
import os
import pty
import signal

from programs import PATIENCE, wait_until

NAME = "a\x1b[2J\x07\x9b\u202eb"


def on_terminal(lode, words):
    ours, theirs = pty.openpty()
    process = lode.start(words, stdout=theirs)
    os.close(theirs)
    shown = b""
    with contextlib.suppress(OSError), open(ours, "rb", buffering=0) as screen:  # Its end is an error.
        while more := screen.read(4096):
            shown += more
    assert process.wait(PATIENCE) == 0
    return shown.decode()


def test_no_output_sends_a_name_s_controls_to_a_terminal(lode, server, tmp_path):
    (tmp_path / "edges.csv").write_text(f"source,target\n{NAME},c\n")
    (tmp_path / "items.csv").write_text(f"vertex,item\n{NAME},x\nc,x\n")
    assert NAME in lode("mine iss edges.csv --items items.csv --output csv").stdout
    assert r"a\x1b[2J\x07\x9b\u202eb" in on_terminal(lode, "results 1 --output csv")
    for output in ("csv", "jsonl", "table"):
        assert not set(on_terminal(lode, f"results 1 --output {output}")) & set("\x1b\x07\x9b\u202e")


def test_ctrl_c_against_a_frozen_server_says_what_is_left(lode, server, endless):
    follower = lode.start(f"mine iss-sets {endless} --threads 1")
    wait_until(lambda: server.job(1).get("mining_seconds", 0) > 0.5)
    server.process.send_signal(signal.SIGSTOP)
    follower.send_signal(signal.SIGINT)
    said = follower.communicate(timeout=PATIENCE)[1]
    assert follower.returncode == -signal.SIGINT
    assert 'did not answer within 5 s, so job 1 may go on; stop it with "lode jobs cancel 1"' in said
