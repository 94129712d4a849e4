"""Many seeded designs of each kind, against the properties that `test_properties.py` tries on a few.

python3 run.py survey [--seeds 0:100] [--no-solids] [KIND ...]
"""

import argparse
import random
import time
import traceback
from collections import Counter

from designs import properties
from designs.seeded import PLAUSIBLE, seeded

import drivecad
from drivecad.params.problems import key_text


def outcome_of(kind, seed, solids=True, files=True):
    """A word for what became of a design, its faults, and what else there is to say."""
    try:
        design = drivecad.load(seeded(kind, seed)[0])
    except drivecad.InputError as error:
        return "refused", list(properties.refusal_faults(error)), str(error.problems[0]).partition("\n")[0]
    faults, results = list(properties.calculation_faults(design)), design.check()
    if solids:
        model = design.build()
        results = model.results
        faults += properties.solid_faults(model)
        faults += properties.interference_faults(model, random.Random(seed))
        faults += properties.sheet_faults(model)
        faults += properties.file_faults(model) if files else ()
    failing = [check for check in results.checks if not check.passed]
    clash = next((f"; {check.detail[:200]}" for check in failing if check.id == "assembly.interference"), "")
    word = "clashes" if clash else "fails" if failing else "passes"
    return word, faults, ", ".join(check.id for check in failing[:5]) + clash


def seeds_of(text):
    return range(*map(int, text.split(":"))) if ":" in text else [int(each) for each in text.split(",")]


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("kinds", nargs="*", default=list(PLAUSIBLE))
    parser.add_argument("--seeds", type=seeds_of, default=range(100), help="as 0:100 or 3,17")
    parser.add_argument("--no-solids", action="store_true")
    options, faulty = parser.parse_args(), 0
    for kind in options.kinds:
        counts = Counter()
        for seed in options.seeds:
            started = time.monotonic()
            try:
                word, faults, remark = outcome_of(kind, seed, not options.no_solids)
            except Exception as error:
                last = traceback.extract_tb(error.__traceback__)[-1]
                word, faults, remark = "breaks", [f"{error!r} in {last.name}, line {last.lineno}"], ""
            counts.update([word, *["faulty"] * bool(faults)])
            changes = {key_text(key): value for key, value in seeded(kind, seed)[1].items()}
            print(f"{kind} {seed} {word} ({time.monotonic() - started:.1f} s) {changes} {remark}", flush=True)
            for fault in faults:
                print(f"    FAULT {kind} {seed}: {fault}", flush=True)
        print(f"{kind}: {dict(counts)}", flush=True)
        faulty += counts["faulty"]
    raise SystemExit(bool(faulty))


if __name__ == "__main__":
    main()
