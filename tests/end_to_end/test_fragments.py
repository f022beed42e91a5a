"""Patterns of molecules, held against RDKit."""

import json
import re
import shlex
from xml.etree import ElementTree

import pytest
from rdkit import Chem

from programs import RDKIT_FILES, path_of

NCI = RDKIT_FILES / "Data/NCI/first_5K.smi"
SVG = "{http://www.w3.org/2000/svg}"
SALTS = ["C[N+](C)(C)CCCCCCCCC.Cc1ccc(cc1)S(=O)(=O)[O-]", "[Cl-].CC[NH3+]", "CCN(C)C", "NCC(=O)[O-].[Na+]"]
BONDS = ["N->[Pt]", "N[Pt]", "N=[Pt]", "N#[Pt]", "[Pt]<-N", "[Mo]$[Mo]", "[Mo][Mo]", "N1CCN->[Pt]<-1", "N1CCN[Pt]1"]


def test_smarts_tells_each_kind_of_bond_from_the_others(lode):
    (lode.folder / "bonds.smi").write_text("\n".join(BONDS))
    patterns = lode.rows("mine subgraphs bonds.smi --min-support 1 --max-edges 5 --where")
    assert {"N~Pt", "Mo~Mo", "N-Pt"} < {pattern["text"] for pattern in patterns}
    for pattern in patterns:
        query = Chem.MolFromSmarts(pattern["smarts"])
        holders = [str(n) for n, smiles in enumerate(BONDS, 1) if Chem.MolFromSmiles(smiles).HasSubstructMatch(query)]
        assert holders == [at["graph"] for at in pattern["occurrences"]], pattern["smarts"]


@pytest.mark.parametrize("flags", [
    "--min-support 12 --max-edges 9",
    "--min-support 2 --closed --whole-rings",
    "--min-support 3 --closed --whole-rings --largest-fragment --atom-labels element,charge,aromatic",
    "--min-support 3 --closed --max-edges 7 --atom-labels charge",
    "--min-support 8 --closed --max-edges 8 --atom-labels aromatic --largest-fragment"])
def test_rdkit_parses_each_smiles_and_finds_each_smarts_in_just_the_supporters(lode, flags):
    lines = [line.split()[0] for line in NCI.read_text().splitlines()[::25]] + SALTS
    molecules = {str(n): molecule for n, line in enumerate(lines, 1) if (molecule := Chem.MolFromSmiles(line))}
    if "--largest-fragment" in flags:
        molecules = {name: max(Chem.GetMolFrags(whole, asMols=True), key=Chem.Mol.GetNumHeavyAtoms)
                     for name, whole in molecules.items()}
    (lode.folder / "some.smi").write_text("\n".join(lines))
    patterns = lode.rows(f"mine subgraphs some.smi {flags} --where")
    assert len(patterns) > 200
    for pattern in patterns:
        query = Chem.MolFromSmarts(pattern["smarts"])
        holders = [name for name, molecule in molecules.items() if molecule.HasSubstructMatch(query)]
        assert holders == [at["graph"] for at in pattern["occurrences"]], pattern["smarts"]
        shown = Chem.MolFromSmiles(pattern["smiles"])
        assert (shown.GetNumAtoms(), shown.GetNumBonds()) == (len(pattern["vertices"]), len(pattern["edges"]))
        assert pattern.get("whole_rings", False) == ("--whole-rings" in flags)


@pytest.mark.parametrize("smiles", [
    "c1cc[nH]c1", "Cn1cccc1", "c1ccnnc1", "C[n+]1ccccc1", "O=c1cc[nH]c(=O)[nH]1", "[O-][N+](=O)c1ccccc1",
    "CN=[N+]=[N-]", "c1ccccc1-c1ccsc1", "c1ccc2cccc2cc1", "O=c1ccc2ccccc2o1", "C[N+](C)(C)C", "c1cc[se]c1",
    "c1ccc2c(c1)Cc1ccccc12", "C[Sn](C)(C)Cl"])
def test_a_whole_molecule_gets_its_own_smiles_back(lode, smiles):
    (lode.folder / "twice.smi").write_text(f"{smiles}\n{smiles}\n")
    pattern, = lode.rows("mine subgraphs twice.smi --min-support 2 --maximal")
    assert Chem.CanonSmiles(pattern["smiles"]) == Chem.CanonSmiles(smiles)
    assert lode.rows(f"mine subgraphs twice.smi --min-support 2 --containing '{smiles}'") == [pattern]


def test_the_report_tells_of_salts_and_charges(lode, server):
    (lode.folder / "salts.smi").write_text("\n".join(SALTS))
    told = lode("import plain salts.smi")
    assert re.search("3 molecules with salts.*--largest-fragment", told.stdout + told.stderr)
    assert re.search("3 molecules with charges.*--atom-labels", told.stdout + told.stderr)
    told = lode("import exact salts.smi --largest-fragment --atom-labels element,charge")
    assert "dropped from 3 molecules" in told.stdout and "--atom-labels" not in told.stdout + told.stderr

    def holders(dataset, core):
        return lode.rows(f"mine subgraphs --dataset {dataset} --top 1 --containing '{core}'")[0]["support"]

    assert [holders("plain", "CN"), holders("exact", "CN"), holders("exact", "C[N+]")] == [4, 2, 2]
    assert "needs" in lode("import other examples/acids.lg --largest-fragment", code=2).stderr


def test_containing_keeps_what_a_filter_would(lode):
    job = f"mine subgraphs {NCI} --min-support 4% --whole-rings --closed"
    every = lode.rows(job)
    for cores in (["c1ccccc1N"], ["C=O", "C-N"]):
        expected = {pattern["text"] for pattern in every if all(
            Chem.MolFromSmiles(pattern["smiles"]).HasSubstructMatch(Chem.MolFromSmiles(core)) for core in cores)}
        found = lode.rows(job + "".join(f" --containing {core}" for core in cores))
        assert {pattern["text"] for pattern in found} == expected != set()


@pytest.mark.parametrize("flags, words", [
    ("--containing c-O", 'the nearest are "C"'), ("--containing 'C(-O'", "closing bracket"),
    ("--containing C-@1", "mark"), ("--containing C@1-@1", "loop"), ("--containing ''", "place 1"),
    ("--containing C-C-O --max-edges 1", "no room"), ("--max-ring-size 6", "needs --whole-rings"),
    ("--whole-rings --max-ring-size 2", "at least 3"), ("--output svg", "patterns of molecules")])
def test_what_cannot_apply_is_refused(lode, flags, words):
    assert words in lode(f"mine subgraphs examples/acids.lg --min-support 2 {flags}", code=2).stderr


def test_a_patterns_text_reads_back(lode, server):
    (lode.folder / "odd.csv").write_text("a,b,label\n1,2,it's\n2,3,\n3,1,=\n3,4,a b\n")
    (lode.folder / "labels.csv").write_text("1,New York\n2,O'Hare\n3,x\n")
    lode("import odd odd.csv --header --labels labels.csv")
    for pattern in lode.rows("mine subgraphs --dataset odd --min-support 1"):
        size = len(pattern["edges"])
        job = f"mine subgraphs --dataset odd --min-support 1 --max-edges {size}"
        assert lode.rows(f"{job} --containing {shlex.quote(pattern['text'])}") == [pattern]


def test_the_table_and_the_sheet_show_formulas(lode):
    (lode.folder / "few.smi").write_text("Cc1ccc(O)cc1 cresol\nOc1ccccc1 <phenol>\n")
    job = "mine subgraphs few.smi --min-support 2 --whole-rings --closed"
    assert re.search(r"EDGES +SMILES\n.* Oc1", lode(job).stdout)
    assert re.search(r"PATTERN +SMILES\n.* C@1.* Oc1", lode(job.replace("--whole-rings", "")).stdout)
    card, = ElementTree.fromstring(lode(f"{job} --output svg").stdout).findall(f"{SVG}g")
    assert "in molecule <phenol>" in [text.text for text in card.iter(f"{SVG}text")]
    fragment, molecule = card.iter(f"{SVG}svg")
    assert [len(list(drawing.iter(f"{SVG}ellipse"))) for drawing in (fragment, molecule)] == [0, 7]


@pytest.mark.parametrize("labels, edges", [
    ([], []), (["C", "C"], []), (["C"], [(0, 5, "-")]), (["C", "Xx"], [(0, 1, "-")]), (["C", "C"], [(0, 1, "")]),
    (["C", "C"], [(0, 1, "-"), (1, 0, "=")]), (["C"] * 300, [(n, n + 1, "-") for n in range(299)])])
def test_only_molecules_are_drawn(server, labels, edges):
    pattern = {"vertices": [{"label": label} for label in labels],
               "edges": [dict(zip(("source", "target", "label"), edge)) for edge in edges]}
    with server.request(path_of("Dataset/DrawPattern"), json.dumps({"pattern": pattern})) as response:
        assert response.status == 400


@pytest.mark.parametrize("smiles", ["Oc1ccccc1", "CCCN(C)N=O", "Cc1ccc(N)cc1", "c1cccc2ccccc21"])
def test_smiles_starts_at_an_end_and_goes_round_each_ring(lode, smiles):
    (lode.folder / "twice.smi").write_text(f"{smiles} a\n{smiles} b\n")
    whole, = lode.rows("mine subgraphs twice.smi --min-support 2 --closed")
    assert whole["smiles"] == smiles
