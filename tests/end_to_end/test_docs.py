"""The commands that the docs show, and their links."""

import re

import pytest

from programs import RDKIT_FILES, ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def examples(page):
    """Each indented command of Lode's that has no placeholder, with the indented lines of output after it."""
    text = re.sub(r"\\\n +", "", page.read_text()).replace("/usr/share/RDKit", str(RDKIT_FILES))
    # A walkthrough goes on with files of its own.
    real = "" if page.name == "walkthroughs.md" else r"(?:examples/|\$LODE_URL)"
    yield from re.findall(rf"^    ((?:lode|curl|cp) .*{real}.*)\n((?:\n|    (?!lode|curl|cp ).*\n)*)", text, re.M)


def words_of(text):
    return sorted(line.split() for line in text.splitlines() if line.strip())


@pytest.mark.parametrize("page", [page for page in PAGES if list(examples(page))], ids=lambda page: page.name)
def test_the_commands_print_what_is_shown(lode, server, page):
    lode.env.update(LODE_URL=server.url, no_proxy="*", LODE_THREADS="1")
    del lode.env["LODE_SERVER"]
    for command, shown in examples(page):
        done = lode.shell(command)
        assert done.returncode == 0 and "no results" not in done.stderr, command + done.stderr
        assert done.stdout or command.startswith("cp ") or re.search(r" >\S+$", command)
        assert [line for line in words_of(shown) if line not in words_of(done.stdout + done.stderr + "...")] == []


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for path, anchor in re.findall(r"\]\(([^)#:]*)(?:#([^)]*))?\)", page.read_text()):
        target = page.parent / path if path else page
        assert target.exists()
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text(), re.M)
            assert anchor in [re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings]


def test_each_flag_of_the_server_is_documented(lode):
    text = "".join(page.read_text() for page in PAGES)
    flags = set(re.findall(r"--[a-z-]+", lode.shell("lode-server --help").stdout))
    assert {flag for flag in flags if flag not in text} == {"--private", "--version"}
