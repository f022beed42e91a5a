#!/usr/bin/python3
"""Sets `lode match` and the scikit-learn transformer beside RDKit.

    PYTHONPATH=client/python tests/benchmarks/features.py [--data FOLDER] [match] [ames] [bbbp]

"match" times 1,000 patterns against HIV's molecules on one thread, and checks that both find the same. RDKit gets
every `--every`th molecule, already parsed, and its time is scaled up. The others give the ROC AUC of a logistic
regression over five stratified folds, on patterns and on Morgan fingerprints.
"""

import argparse
import os
import sys
import time
import warnings
from pathlib import Path
from typing import Any

import numpy
import pandas
from rdkit import Chem, RDLogger
from rdkit.Chem import AllChem
from scipy.sparse import csr_matrix
from sklearn.linear_model import LogisticRegression
from sklearn.model_selection import StratifiedKFold, cross_val_score
from sklearn.pipeline import make_pipeline

import lode
from lode.sklearn import PatternFeatures
from serving import ROOT

ASSAYS = {"ames": ("ames.csv", "SMILES", "Mutagenicity"), "bbbp": ("BBBP.csv", "smiles", "p_np")}


def time_match(file: Path, every: int) -> bool:
    smiles = pandas.read_csv(file)["smiles"].to_dict()
    with lode.Client(progress=False) as client:
        dataset = client.import_dataset(smiles)
        sample = client.import_dataset({place: one for place, one in smiles.items() if place % 20 == 0})
        patterns = list(sample.subgraphs(top=1000))
        job = dataset.match(patterns, threads=1)
        seconds, matches = job.wait().mining_seconds, list(job)
    queries = [Chem.MolFromSmarts(pattern.smarts) for pattern in patterns]
    molecules = [Chem.MolFromSmiles(smiles[int(match.graph)]) for match in matches[::every]]
    start = time.monotonic()
    theirs = [tuple(place for place, query in enumerate(queries) if molecule.HasSubstructMatch(query))
              for molecule in molecules]
    scaled = (time.monotonic() - start) * len(matches) / len(molecules)
    agree = theirs == [match.patterns for match in matches[::every]]
    print(f"match: {len(patterns):,} patterns in {len(matches):,} molecules: Lode {seconds:.2f} s, "
          f"RDKit {scaled:.0f} s, ratio {scaled / seconds:.0f}{'' if agree else '  DIFFERS'}", flush=True)
    return agree


def score_features(name: str, file: Path, structure: str, outcome: str) -> None:
    frame = pandas.read_csv(file).dropna(subset=[structure])
    frame["molecule"] = frame[structure].map(Chem.MolFromSmiles)
    frame = frame.dropna(subset=["molecule"])
    morgan = csr_matrix(numpy.array([AllChem.GetMorganFingerprintAsBitVect(one, 2, 2048) for one in frame.molecule]))

    def auc(features: Any, *steps: Any) -> str:
        model = make_pipeline(*steps, LogisticRegression(solver="liblinear"))
        folds = StratifiedKFold(5, shuffle=True, random_state=0)
        scores = cross_val_score(model, features, frame[outcome], cv=folds, scoring="roc_auc", error_score="raise")
        return f"{scores.mean():.3f} ± {scores.std():.3f}"

    print(f"{name}: {len(frame):,} molecules: Morgan {auc(morgan)}, "
          f"patterns {auc(frame[structure], PatternFeatures())}, "
          f"with no max_overlap {auc(frame[structure], PatternFeatures(max_overlap=None))}", flush=True)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("rows", nargs="*", default=["match", *ASSAYS], metavar="ROW")
    parser.add_argument("--bin", type=Path, default=ROOT / "build" / "bin")
    parser.add_argument("--data", type=Path, default=ROOT.parent / "shared" / "data", help="the real data")
    parser.add_argument("--every", type=int, default=40, metavar="N")
    options = parser.parse_args()
    os.environ.pop("LODE_SERVER", None)
    os.environ["PATH"] = f"{options.bin}{os.pathsep}{os.environ['PATH']}"
    RDLogger.DisableLog("rdApp.*")
    warnings.simplefilter("ignore", lode.LodeWarning)
    agree = "match" not in options.rows or time_match(options.data / "assays" / "HIV.csv.gz", options.every)
    for name, (file, structure, outcome) in ASSAYS.items():
        if name in options.rows:
            score_features(name, options.data / "assays" / file, structure, outcome)
    return 0 if agree else 1


if __name__ == "__main__":
    sys.exit(main())
