from xml.etree import ElementTree

import pytest

import lode


def test_fragments_have_smiles_and_drawings(client, tmp_path):
    (tmp_path / "few.smi").write_text("Cc1ccc(O)cc1.O cresol\nOc1ccccc1 phenol\nCCO ethanol\n")
    few = client.import_dataset(tmp_path / "few.smi", atom_labels=["element", "aromatic"], largest_fragment=True)
    job = few.subgraphs(min_support=2, whole_rings=True, closed=True, containing="cO")
    phenol, = job
    assert phenol.whole_rings and job.to_pandas()["smiles"][0] == phenol.smiles and "c1" in phenol.smiles
    assert list(job.results(containing="CO")) == [phenol] and job.to_pandas(containing=["CO", "CN"]).empty

    drawing, = drawings = job.draw()
    assert drawing.graph == "phenol" and len(ElementTree.fromstring(drawings._repr_html_())) == 3
    assert few.draw(phenol, graph="cresol").molecule != drawing.molecule
    with pytest.raises(lode.NotFoundError):
        few.draw(phenol, graph="ethanol")
    few.delete()
    assert [(alone.fragment, alone.molecule) for alone in job.draw()] == [(drawing.fragment, "")]
