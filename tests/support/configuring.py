"""Random restrictions, and a brute force over both flanges that builds on the oracle alone."""

from itertools import product
from math import isnan
from typing import NamedTuple

from support import oracle
from support.generators import random_case, random_catalogue
from support.oracle.search import rank, rests_on_a_contradiction

KINDS = ("joint", "tube", "profile", "coating", "flange", "sections")
SIZES = ("diameter", "bolt_circle", "holes", "spigot")


class Candidate(NamedTuple):
    parts: dict
    barring: set
    is_provisional: bool
    rank: tuple
    is_in_doubt: bool
    """This changes the status, but not which shaft wins."""

    @property
    def cost(self):
        return None if self.rank[0] == float("inf") else self.rank[0]


def catalogue_and_duty(rng):
    """A stationary duty that most catalogues can serve, and flanges whose patterns differ."""
    catalogue = random_catalogue(rng, joints=5, gaps=rng.choice([0, 0, 0.04]))
    for at, flange in enumerate(catalogue["flanges"]):
        flange |= {"diameter": 150 + 30 * (at == 2), "spigot": 90 + 0.4 * at}
    while True:
        duty, shaft = random_case(rng)
        if (
            not shaft
            and "waive" not in duty["options"]
            and (oracle.cheapest(duty, catalogue)[1] or rng.random() < 0.05)
        ):
            return catalogue, duty


def random_ends(rng, catalogue):
    def end():
        flange = rng.choice(catalogue["flanges"])
        pattern = {size: flange[size] for size in SIZES if size in flange and rng.random() < 0.6}
        return pattern if pattern and rng.random() < 0.6 else {"flange": flange["id"]}

    return {name: end() for name in rng.choice([["input", "output"], ["input", "output"], ["input"], ["output"]])}


def random_only(rng, catalogue):
    ids = {kind: [part["id"] for part in catalogue[f"{kind}s"]] for kind in KINDS[:-1]} | {"sections": [1, 2, 3]}
    return {
        kind: rng.sample(ids[kind], rng.randint(1, len(ids[kind]) - 1)) for kind in rng.sample(KINDS, rng.randint(1, 2))
    }


def _fits(flange, wanted):
    if flange is None or wanted.get("flange", flange["id"]) != flange["id"]:
        return False
    return all(size in flange and abs(flange[size] - wanted[size]) <= 0.5 for size in SIZES if size in wanted)


def _is_ambiguous(catalogue, ends):
    for wanted in (each for each in (ends or {}).values() if "flange" not in each):
        fitting = [flange for flange in catalogue["flanges"] if _fits(flange, wanted)]
        spigots = [] if "spigot" in wanted else [flange["spigot"] for flange in fitting]
        keys = [flange.get("key_width", 0) for flange in fitting]
        if any(sizes and max(sizes) - min(sizes) > 0.5 for sizes in (spigots, keys)):
            return True
    return False


def candidates(duty, catalogue, ends=None):
    """Every shaft. One with two flanges is as bad as the worse of the two with one, and costs their mean."""
    load, by_rest = oracle.Load(duty, None), {}
    for build in oracle.builds(load, catalogue):
        ids = oracle.ids(build)
        by_rest.setdefault((*ids[:4], ids[5]), []).append((build, *oracle.judge(load, build)))
    for rest, judged in by_rest.items():
        for pair in product(judged, judged) if ends else zip(judged, judged, strict=True):
            (first, one, verdicts), (last, other, more) = pair
            flanges = {"input": first[4], "output": last[4]}
            unfit = {f"ends.{end}" for end, wanted in (ends or {}).items() if not _fits(flanges[end], wanted)}
            cost = (one["cost"] + other["cost"]) / 2
            parts = dict(zip((*KINDS[:4], "sections"), rest, strict=True))
            parts |= {"flange": oracle.ids(first)[4], "output_flange": oracle.ids(last)[4]}
            yield Candidate(
                parts,
                oracle.barring(verdicts) | oracle.barring(more) | unfit,
                "unknown" in (*verdicts.values(), *more.values()),
                rank(load, first[0], one | {"cost": one["cost"] if isnan(one["cost"]) else cost}),
                rests_on_a_contradiction(load, first) or _is_ambiguous(catalogue, ends),
            )


def restricted(shafts, only):
    def unmet(parts):
        places = {kind: [parts[kind], *([parts["output_flange"]] if kind == "flange" else [])] for kind in only}
        return {f"only.{kind}" for kind, ids in places.items() if not set(ids) <= set(only[kind])}

    return [each._replace(barring=each.barring | unmet(each.parts)) for each in shafts]


def best_of(shafts):
    """The status and the cost."""
    best = min((each for each in shafts if not each.barring), key=lambda each: each[2:4], default=None)
    return (
        ("infeasible", None)
        if best is None
        else ("provisional" if best.is_provisional or best.is_in_doubt else "selected", best.cost)
    )
