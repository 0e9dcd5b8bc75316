"""The cheapest range of few sizes, against trying every range."""

import random
from concurrent.futures import ThreadPoolExecutor
from itertools import combinations
from math import inf

import pandas as pd
import pytest

import cardan
from cardan.read.files.sheets import read_sheets
from cardan.tasks import batch, batch_rows, fewest_sizes
from cardan.tasks.context import context_of
from support import EXAMPLES, PUMP, json_lines, one_joint, thorough
from support.batches import answer_of_select, answers_in
from support.generators import random_catalogue


def with_sizes(frame, max_sizes, catalogue=None):
    return cardan.select_many(frame, catalogue, max_sizes=max_sizes)


def random_plant(rng, count):
    return [
        {
            "torque": 100 * 40 ** rng.random(),
            "speed": rng.uniform(300, 3000),
            "angle": rng.uniform(1, 10),
            "life": 3000,
            "length": rng.uniform(700, 3000),
        }
        for _ in range(count)
    ]


def only(catalogue, ids):
    return catalogue | {"joints": [joint for joint in catalogue["joints"] if joint["id"] in ids]}


@pytest.mark.parametrize("seed", range(thorough(6)))
def test_each_range_is_the_cheapest_of_all(seed):
    rng = random.Random(seed)
    catalogue = random_catalogue(rng, 7, gaps=0.04 * (seed % 2))
    for joint in catalogue["joints"]:
        # Larger joints cost more, or one would win everywhere.
        joint |= {"price": round(joint.get("max_torque", 5000) / 10)} if "price" in joint else {}
    ids = [joint["id"] for joint in catalogue["joints"]]
    duties = random_plant(rng, 14)
    quantities = [rng.choice([1, 1, 2, 30]) for _ in duties]
    free = [answer_of_select(duty, catalogue) for duty in duties]
    loaded = cardan.load_catalogue(catalogue)

    def costs(duty, best):
        checks = {joint: cardan.check(duty, joint, catalogue=loaded) for joint in ids}
        wanted = best["status"].replace("selected", "passed")
        serving = {joint: each.shaft.cost for joint, each in checks.items() if each.status == wanted}
        if best["cost"] is None:
            return dict.fromkeys(serving, 0)
        return {joint: cost for joint, cost in serving.items() if cost is not None}

    rows = [(costs(*row), quantity) for *row, quantity in zip(duties, free, quantities, strict=True) if row[1]["joint"]]
    least = {
        count: min(
            sum(quantity * min(row.get(joint, inf) for joint in chosen) for row, quantity in rows)
            for chosen in combinations(ids, count)
        )
        for count in range(1, len({each["joint"] for each in free} - {None}) + 1)
    }
    possible = {count: cost for count, cost in least.items() if cost < inf}
    frame = pd.DataFrame(duties).assign(quantity=quantities)
    for count in least:
        if count not in possible:
            with pytest.raises(cardan.InputError, match=f"need at least {min(possible)} sizes"):
                with_sizes(frame, count, loaded)
            continue
        answered = with_sizes(frame, count, loaded)
        summary = answered.attrs["fewest_sizes"]
        assert (answered["cost"] * quantities).sum() == pytest.approx(least[count])
        assert {each["sizes"]: each["cost"] for each in summary["ranges"]} == pytest.approx(possible)
        assert set(answered["joint"].dropna()) == set(summary["joints"])
        assert len(summary["joints"]) <= count
        within = cardan.load_catalogue(only(catalogue, summary["joints"]))
        expected = [
            answer_of_select(duty, within) if best["joint"] else best for duty, best in zip(duties, free, strict=True)
        ]
        assert answers_in(answered) == expected
        assert list(answered["status"]) == [each["status"] for each in free]
    assert answers_in(with_sizes(frame, 99, catalogue)) == free
    assert len(least) > 1


def joints(**fields):
    """Joints that differ from the easy one by these fields."""
    return one_joint() | {"joints": [one_joint(id=name, **own)["joints"][0] for name, own in fields.items()]}


def torques(*values, **columns):
    return pd.DataFrame([PUMP | {"torque": torque} for torque in values]).assign(**columns)


THREE = {"S": {"rating": 1400, "price": 100}, "M": {"rating": 2800, "price": 200}, "L": {"rating": 4200, "price": 350}}


@pytest.mark.parametrize(
    ("quantities", "taken", "extra"), [([1, 1, 1], ["M", "M", "L"], 100), ([2, None, 1], ["S", "L", "L"], 150)]
)
def test_quantities_decide_which_size_goes(quantities, taken, extra):
    answered = with_sizes(torques(1000, 2000, 3000, Quantity=quantities), 2, joints(**THREE))
    assert list(answered["joint"]) == taken
    assert answered.attrs["fewest_sizes"]["ranges"][1]["extra_cost"] == extra


def test_bad_and_infeasible_rows_keep_their_status_and_have_no_say():
    frame = torques(1000, -1, 99_000, 3000, 3000, 3000, 3000, quantity=[1, 1, 1, 0, -2, "some", inf])
    answered = with_sizes(frame, 1, joints(**THREE))
    assert list(answered["status"]) == ["selected", "error", "infeasible", *["error"] * 4]
    assert answered["joint"][0] == "S"
    assert all(message.startswith("quantity: ") for message in answered["message"][3:])
    assert list(with_sizes(frame[1:3], 1, joints(**THREE))["status"]) == ["error", "infeasible"]
    assert with_sizes(frame[:0], 1).empty


@pytest.mark.parametrize("lack", [{"inertia": None}, {"price": None}])
def test_no_row_loses_its_status_or_its_price_for_a_size_less(lack):
    catalogue = joints(S=THREE["S"], L=THREE["L"] | lack)
    with pytest.raises(cardan.InputError, match="need at least 2 sizes"):
        with_sizes(torques(1000, 3000), 1, catalogue)


def test_without_prices_the_ratings_are_least():
    catalogue = joints(**{name: fields | {"price": None} for name, fields in THREE.items()})
    for quantities, taken in (([3, 1, 1], ["S", "L", "L"]), ([1, 3, 1], ["M", "M", "L"])):
        answered = with_sizes(torques(1000, 2000, 3000, quantity=quantities), 2, catalogue)
        summary = answered.attrs["fewest_sizes"]
        assert (list(answered["joint"]), summary["unpriced_rows"], summary["ranges"][0]["cost"]) == (taken, 3, None)


@pytest.mark.parametrize("given", [0, -1, 2.5, True, "two"])
def test_a_bad_number_of_sizes(given):
    with pytest.raises(cardan.InputError, match=r"max_sizes: .* whole number"):
        with_sizes(torques(1000), given)


def test_several_threads_solve_at_once():
    frame = pd.DataFrame(random_plant(random.Random(2), 60))
    with ThreadPoolExecutor(4) as pool:
        found = list(pool.map(lambda _: with_sizes(frame, 4).attrs, range(8)))
    assert found == [with_sizes(frame, 4).attrs] * 8


def test_two_columns_of_quantities_are_refused():
    with pytest.raises(cardan.InputError, match="Qty and Menge could each be the quantity"):
        with_sizes(torques(1000, Qty=1, Menge=2), 1)


def test_a_problem_too_large_for_the_memory_is_refused(monkeypatch):
    monkeypatch.setattr(fewest_sizes, "MOST_RANKED", 3)
    with pytest.raises(cardan.InputError, match="fewer joints"):
        with_sizes(torques(1000, 2000, 3000), 2, joints(**THREE))


def test_the_command_chooses_over_all_blocks_of_a_file(run, write, tmp_path, monkeypatch):
    monkeypatch.setattr(batch_rows, "_CELLS_AT_ONCE", 70)
    frame = pd.DataFrame(random_plant(random.Random(1), 40)).assign(quantity=range(1, 41))
    summary = run(
        "batch", write("in.csv", frame.to_csv(index=False)), "--max-sizes 4 --json -o", tmp_path / "o.jsonl"
    ).json
    answered = with_sizes(frame, 4)
    assert [row["joint"] for row in json_lines(tmp_path / "o.jsonl")] == list(answered["joint"])
    assert summary["fewest_sizes"]["joints"] == answered.attrs["fewest_sizes"]["joints"]
    assert summary["other_columns"] == []


def test_the_summary_and_too_few_sizes(run, write, tmp_path):
    finished = run("batch", EXAMPLES / "drives.csv", "--max-sizes 2 -o", tmp_path / "out.csv")
    assert "Sizes taken: swc-i-225 and swc-315 Sizes Cost in index points Extra Joints 1 " in finished.flat
    path = write("in.csv", "torque,speed,length\n100,3000,600\n90000,100,4000\n")
    finished = run("batch", path, "angle=3 life=9000 --max-sizes 1 -o", tmp_path / "few.csv")
    assert (finished.code, "need at least 2 sizes" in finished.err, (tmp_path / "few.csv").exists()) == (2, True, False)


def test_at_the_time_limit_the_best_range_so_far_is_taken_with_its_gap():
    frame = pd.DataFrame(random_plant(random.Random(3), 80))
    proven = with_sizes(frame, 4).attrs["fewest_sizes"]["ranges"]
    with pytest.warns(UserWarning, match=r"stopped after 1e-9 s, and its range is up to [\d.]+ % too dear"):
        answered = cardan.select_many(frame, max_sizes=proven[-2]["sizes"], time_limit=1e-9)
    least = {each["sizes"]: each["cost"] for each in proven}
    *hurried, _ = answered.attrs["fewest_sizes"]["ranges"]
    assert all(each["is_proven"] and each["gap"] == 0 for each in proven)
    assert hurried and not any(each["is_proven"] for each in hurried)
    assert all(each["cost"] - each["gap"] <= least[each["sizes"]] + 1e-6 <= each["cost"] + 2e-6 for each in hurried)
    assert answered["cost"].sum() == pytest.approx(hurried[-1]["cost"])
    with pytest.raises(cardan.InputError, match="was found in time"):
        cardan.select_many(frame, max_sizes=1, time_limit=1e-9)


def test_the_search_reports_its_progress(write):
    said = []
    sheets = read_sheets(write("in.csv", pd.DataFrame(random_plant(random.Random(3), 80)).to_csv(index=False)))
    list(batch.batch(context_of(), sheets, max_sizes=5, report=said.append).rows(False, lambda answers: answers.rows()))
    assert said[0].startswith("Pricing each size") and "Range of 5 sizes: proven" in said


@pytest.mark.parametrize(("choice", "is_weighted"), [([], True), (["--column", "Qty=ignore"], False)])
def test_an_ignored_column_weights_no_row(run, write, tmp_path, choice, is_weighted):
    table = write("in.csv", "Qty,torque,speed,angle,life,length\n10,1000,1450,7,2000,1500")
    summary = run("batch", table, "--max-sizes 2 --json -o", tmp_path / "out.csv", choice).json
    one_shaft = cardan.select(PUMP).shaft.cost
    assert summary["fewest_sizes"]["ranges"][0]["cost"] == pytest.approx(one_shaft * (10 if is_weighted else 1))
    assert summary["other_columns"] == ([] if is_weighted else ["Qty"])


def test_ignoring_one_of_two_quantities_leaves_the_other():
    frame = pd.DataFrame([PUMP | {"Qty": "two crates", "Menge": 3}])
    answers = cardan.select_many(frame, max_sizes=1, columns={"Qty": "ignore"})
    assert (answers["status"].tolist(), answers.attrs["fewest_sizes"]["quantity_column"]) == (["selected"], "Menge")
