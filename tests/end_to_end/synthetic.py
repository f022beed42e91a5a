"""Seeded files of the kinds that `lode generate` does not write."""

import random

PARTS = ["c1ccccc1", "c1ccncc1", "c1ccc2ccccc2c1", "C1CCCCC1", "C1CCOC1",
         "C(=O)O", "C(=O)N", "C(Cl)", "C(C)", "CN", "S"]


def write_labels(file, vertices, kinds):
    """For the vertices of `lode generate planted`."""
    chance = random.Random(1)
    digits = len(str(vertices - 1))
    file.write_text("".join(f"v{v:0{digits}},k{chance.randrange(kinds)}\n" for v in range(vertices)))


def write_assay(file, molecules):
    """Chains of rings and groups. Those with chlorine are more often active."""
    chance = random.Random(1)
    chains = ["".join(chance.choices(PARTS, k=5)) for _ in range(molecules)]
    file.write_text("smiles,active\n" + "".join(
        f"{chain},{int(chance.random() < (0.8 if 'Cl' in chain else 0.2))}\n" for chain in chains))
