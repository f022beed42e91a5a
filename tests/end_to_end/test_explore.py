"""lode explore: what it chooses for each kind of data, and what it says of that."""

import json
import random
import re

import pytest

COUNTRIES = "examples/countries/borders.csv --items examples/countries/traits.csv"


def commands(told):
    return re.findall(r"^  (lode .*)", told, re.M)


def explore(lode, words):
    """The findings, the reason, and the command that is said to repeat them, which it must."""
    done = lode(f"explore {words} --output jsonl")
    command = commands(done.stderr)[0]
    again = lode.shell(f"{command} --output jsonl")
    assert (again.returncode, again.stdout) == (0, done.stdout)
    reason = done.stderr.split("\n  lode")[0].splitlines()[-1]
    return [json.loads(line) for line in done.stdout.splitlines()], reason, command


def write_network(folder, seed, planted):
    """A sparse network with random items and ages, and cliques that each have an item and an age of their own."""
    draw = random.Random(seed)
    edges = [draw.sample(range(300), 2) for _ in range(600)]
    items = [(v, f"noise{draw.randrange(12)}") for v in range(300) for _ in range(2)]
    ages = [draw.uniform(0, 100) for _ in range(300)]
    for group in range(planted):
        members = range(10 * group, 10 * group + 10)
        edges += [(u, v) for u in members for v in members if u < v]
        items += [(v, f"planted{group}") for v in members]
        ages[members.start:members.stop] = [10 + 20 * group + draw.random() for _ in members]
    (folder / "edges.csv").write_text("".join(f"v{u},v{v}\n" for u, v in edges))
    (folder / "items.csv").write_text("".join(f"v{v},{item}\n" for v, item in items))
    (folder / "ages.csv").write_text("name,age,node id\n" + "".join(f"v{v},{age},{v}\n" for v, age in enumerate(ages)))


def test_planted_modules_are_the_findings(lode, tmp_path):
    write_network(tmp_path, 1, planted=4)
    found, reason, _ = explore(lode, "edges.csv --items items.csv")
    assert sorted(iss["items"] for iss in found[:4]) == [[f"planted{group}"] for group in range(4)]
    assert all(iss["adjusted_p_value"] <= 0.05 for iss in found) and "Each is significant" in reason


def test_noise_is_not_called_significant(lode, tmp_path):
    write_network(tmp_path, 2, planted=0)
    found, reason, _ = explore(lode, "edges.csv --items items.csv")
    assert found and all(iss["adjusted_p_value"] > 0.05 for iss in found) and "may well be chance" in reason


def test_numbers_give_groups_of_like_values(lode, tmp_path):
    write_network(tmp_path, 1, planted=4)
    found, _, command = explore(lode, "edges.csv --attributes ages.csv")
    assert "--bands" in command and all(item.startswith("age ") for iss in found for item in iss["items"])
    for group in range(4):
        assert any({f"v{10 * group + i}" for i in range(10)} <= set(iss["vertices"]) for iss in found)


def test_neighbours_with_unlike_values_give_intervals(lode):
    found, reason, command = explore(lode, "examples/families/edges.csv --attributes examples/families/ages.csv")
    assert command.startswith("lode mine quantitative") and "not tested" in reason
    assert [6, 38, 68] in [sorted(vertex["intervals"][0]["min"] for vertex in one["vertices"]) for one in found]


@pytest.mark.parametrize("header, row, rule", [
    ("toxic", "{}", "toxic=yes"),
    ("test", "{ames}", "test=mutagenic"),
    ("row,p_np", "{row},{bit}", "p_np=1"),
    ("row,potency", "{row},{number}", None),
    ("potency", "{number}", "potency>"),
    ("a,b,c,d,e,Class,parity", "{number}," * 5 + "{bit},{parity}", "Class=1"),
    ("a,b,c,d,e,parity", "{number}," * 5 + "{parity}", None),
])
def test_an_outcome_is_told_from_other_properties(lode, tmp_path, header, row, rule):
    lines = [f"smiles,name,{header}"]
    for i in range(60):
        active = i % 3 != 0
        cells = row.format("yes" if active else "no", ames="mutagenic" if active else "non-mutagenic", row=i,
                           bit=int(active), number=active * 5 + i * 7 % 11 / 10, parity=i % 2)
        lines.append(f"c1ccccc1{'C' * (i // 3)}{'Br' if active else 'O'},m{i},{cells}")
    (tmp_path / "assay.csv").write_text("\n".join(lines))
    _, reason, command = explore(lode, "assay.csv")
    assert "--whole-rings" in command and ("--class" in command) == (rule is not None) == ("a guess" in reason)
    assert rule is None or rule in command


def test_a_given_class_is_taken_or_refused(lode):
    found, reason, _ = explore(lode, "examples/assay.csv --class toxic=yes")
    assert found[0]["adjusted_p_value"] <= 0.05 and found[0]["whole_rings"] and "guess" not in reason
    assert '"toxic"' in lode("explore examples/assay.csv --class poison=yes", code=2).stderr
    assert "one graph" in lode(f"explore {COUNTRIES} --class a=b", code=2).stderr
    assert "--timeout" in lode(f"explore {COUNTRIES} --timeout 2d", code=2).stderr


@pytest.mark.parametrize("words", [
    COUNTRIES, "examples/drugs.smi --largest-fragment --atom-labels element,charge", "examples/acids.lg",
    "examples/assay.csv", "examples/regulation.csv --directed", "examples/countries/borders.csv",
    "examples/countries/borders.csv --derive degree,pagerank",
    "examples/street/edges.csv --items examples/street/items.csv",
])
def test_each_command_that_it_prints_runs(lode, words):
    assert 0 < len(explore(lode, words)[0]) <= 20
    for command in commands(lode(f"explore {words}").stderr)[1:]:
        done = lode.shell(command)
        assert done.returncode == 0, command + done.stderr


def test_a_search_without_end_is_narrowed_or_cut_short(lode, endless):
    done = lode.shell(f"lode explore {endless} --timeout 1 --output jsonl")
    assert done.returncode in (0, 3) and re.search("To fit 1 s|No whole search fits 1 s", done.stderr), done.stderr


def test_on_a_server_it_leaves_one_job_and_names_its_dataset(lode, server, tmp_path):
    lode(f"import world {COUNTRIES}")
    found, _, command = explore(lode, "--dataset world --report page.html")
    assert "--dataset world" in command and found[0]["items"] == ["Spanish"] and len(lode.rows("jobs")) == 2
    page = (tmp_path / "page.html").read_text()
    assert "lode mine iss" in page and "ranked by surprise" in page
    assert "is for" in lode(f"explore {COUNTRIES} --output gspan", code=2).stderr
    assert len(lode.rows("datasets")) == 1


def test_bands_have_like_numbers_of_vertices_and_keep_equal_values_together(lode, tmp_path):
    (tmp_path / "path.csv").write_text("".join(f"v{i},v{i + 1}\n" for i in range(11)))
    sizes = [1, 2, 3, 3, 3, 4, 5, 6, 7, 8, 9.5, ""]
    (tmp_path / "numbers.csv").write_text(
        "name,size,code\n" + "".join(f"v{i},{size},{i // 3}\n" for i, size in enumerate(sizes)))
    words = "mine iss path.csv --attributes numbers.csv --min-edges 0 --bands"
    held = {}
    for iss in lode.rows(f"{words} 3"):
        for item in iss["items"]:
            held[item] = max(held.get(item, 0), iss["vertex_count"])
    assert held == {"size 1 to 3": 5, "size 4 to 6": 3, "size 7 to 9.5": 3, **{f"code {i}": 3 for i in range(4)}}
    assert "from 2 to 100" in lode(f"{words} 1", code=2).stderr
    assert "--attributes" in lode("mine iss-sets path.csv --bands 3", code=2).stderr
