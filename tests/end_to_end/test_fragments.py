"""Patterns of molecules, held against RDKit."""

from rdkit import Chem

BONDS = ["N->[Pt]", "N[Pt]", "N=[Pt]", "N#[Pt]", "[Pt]<-N", "[Mo]$[Mo]", "[Mo][Mo]", "N1CCN->[Pt]<-1", "N1CCN[Pt]1"]


def test_smarts_tells_each_kind_of_bond_from_the_others(lode):
    (lode.folder / "bonds.smi").write_text("\n".join(BONDS))
    patterns = lode.rows("mine subgraphs bonds.smi --min-support 1 --max-edges 5 --where")
    assert {"N~Pt", "Mo~Mo", "N-Pt"} < {pattern["text"] for pattern in patterns}
    for pattern in patterns:
        query = Chem.MolFromSmarts(pattern["smarts"])
        holders = [str(n) for n, smiles in enumerate(BONDS, 1) if Chem.MolFromSmiles(smiles).HasSubstructMatch(query)]
        assert holders == [at["graph"] for at in pattern["occurrences"]], pattern["smarts"]
