"""The peers in Python. PeerTools.psm1 describes how they are called."""

import functools
import multiprocessing
import os
import sys
import time
from pathlib import Path

DATA, SCRATCH = map(Path, sys.argv[1:3])
CORES = os.cpu_count()

# These peers are too slow to run in full, and their time is proportional to the count.
SPECTRA_TIMED = 2 * CORES
SPLITS, SPLITS_TIMED = 1000, 20


def timed(work, scale=1.0):
    start = time.perf_counter()
    answer = work()
    return [scale * (time.perf_counter() - start), *answer]


@functools.cache
def ovarian():
    import numpy as np

    files = sorted(map(str, (DATA / "ovarian-8-7-02").rglob("*.csv")))
    rows = [np.loadtxt(file, delimiter=",", skiprows=1, usecols=1) for file in files]
    return np.array(rows), np.array([Path(file).parent.name == "Control" for file in files])


def table(path, label):
    import numpy as np

    cells = np.loadtxt(path, delimiter=",", dtype=str, encoding="utf-8-sig")
    labels = cells[1:, list(cells[0]).index(label)]
    features = [name not in (label, "Name", "Sample") for name in cells[0]]
    return cells[1:, features].astype(float), labels == labels[0]


def standardize():
    import literal

    rows, _ = ovarian()
    with multiprocessing.Pool(CORES) as pool:
        return timed(lambda: pool.map(literal.standardize, rows[:SPECTRA_TIMED])[0], len(rows) / SPECTRA_TIMED)


def forest(x, y):
    from sklearn.ensemble import RandomForestClassifier

    # The out-of-bag error is worked out after the clock has stopped, since scikit-learn is slow at it.
    model = RandomForestClassifier(500, n_jobs=CORES, random_state=1, warm_start=True)
    seconds, _ = timed(lambda: [model.fit(x, y)])
    return [seconds, 1 - model.set_params(oob_score=True, n_estimators=501).fit(x, y).oob_score_]


def q5():
    from sklearn.decomposition import PCA
    from sklearn.discriminant_analysis import LinearDiscriminantAnalysis
    from sklearn.model_selection import StratifiedShuffleSplit, cross_val_score
    from sklearn.pipeline import make_pipeline

    x, y = ovarian()
    model = make_pipeline(PCA(len(y) // 2 - 3, svd_solver="full"), LinearDiscriminantAnalysis())
    splits = StratifiedShuffleSplit(SPLITS_TIMED, train_size=0.5, random_state=1)
    return timed(lambda: [cross_val_score(model, x, y, cv=splits, n_jobs=CORES).mean()], SPLITS / SPLITS_TIMED)


def committee():
    import literal

    x, y = table(SCRATCH / "peaks.csv", "Class")
    return timed(lambda: [literal.evolve_committee(x, y)])


JOBS = {
    "standardize": standardize,
    "forest_ovarian": lambda: forest(*ovarian()),
    "forest_mrsa": lambda: forest(*table(DATA / "mrsa-binned" / "train.csv", "Label")),
    "q5": q5,
    "committee": committee,
}

if __name__ == "__main__":
    sys.dont_write_bytecode = True
    for line in sys.stdin:
        try:
            print(*map(float, JOBS[line.strip()]()), flush=True)
        except ImportError as fault:
            print("missing", fault.name, flush=True)
