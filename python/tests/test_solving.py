import base64
import io
import json
import pickle
import re
import subprocess
import sys

import pandas as pd
import pytest
from conftest import FIXTURES, PALLET, hard_instance

import gvbp

JOBS = [
    ("flood-relief.json", None),
    ("route.json", None),
    ("truck.json", None),
    ("servers.json", None),
    ("sheets.json", None),
    ("shipment.csv", "40hc"),
    ("cargo.csv", gvbp.Bin("van", (None, 50, 170), capacity={"kg": 5000})),
    ("cargo.csv", gvbp.Bin("van", (99, 99, 99), capacity={"kg": 5000}, count=1)),
]


def solve(name, bins):
    return gvbp.pack(FIXTURES / name, bins, effort=300, threads=1)


def test_the_answer_is_the_commands():
    words = ["pack", FIXTURES / "flood-relief.json", "--effort", "300", "--threads", "1", "--format", "json"]
    printed = subprocess.run([sys.executable, "-m", "gvbp", *words], capture_output=True).stdout
    assert solve("flood-relief.json", None).to_dict() == json.loads(printed)


def test_the_command_has_its_exit_codes():
    ended = subprocess.run([sys.executable, "-m", "gvbp", "pack", "none.csv"], capture_output=True, text=True)
    assert ended.returncode == 2 and ended.stderr.startswith("error: none.csv")


def test_a_solution_has_its_bins_and_what_is_left_out():
    items = [gvbp.Item("rail", (4,), quantity=3, meta={"job": [7]}), gvbp.Item("mast", (9,))]
    solution = gvbp.pack(items, gvbp.Bin("bar", (8,), cost=2.5))
    assert (solution.status, solution.bins_used, solution.cost, solution.lower_bound) == ("partial", 2, 5, 5)
    fullest = max(solution.bins, key=lambda packed: packed.fill)
    assert fullest.bin == "bar"
    assert fullest.items == tuple(gvbp.Placement("rail", (x,), (4,), {"job": [7]}) for x in (0, 4))
    assert [(left.id, left.quantity) for left in solution.unpacked] == [("mast", 1)]
    assert repr(solution) == "<gvbp.Solution status='partial' bins_used=2 cost=5 lower_bound=5>"


def test_the_knapsack_takes_the_most_profit():
    items = [
        gvbp.Item(name, weights={"kg": kg}, profit=usd)
        for name, kg, usd in [("a", 6, 7), ("b", 5, 5), ("c", 5, 5)]
    ]
    solution = gvbp.knapsack(items, capacity={"kg": 10})
    assert (solution.status, solution.profit, solution.upper_bound) == ("optimal", 10, 10)
    assert gvbp.verify(solution.instance, solution)
    assert str(pickle.loads(pickle.dumps(solution))) == str(solution)


@pytest.mark.parametrize("algorithm", ["simple-pack", "better-simple-pack", "rna-pack", "cb-pack"])
def test_each_algorithm_runs(algorithm):
    solution = gvbp.pack([gvbp.Item(size=(3, 2), quantity=20)], (10, 10), algorithm=algorithm, effort=2000)
    assert solution.algorithm == algorithm and gvbp.verify(solution.instance, solution)
    assert pickle.loads(pickle.dumps(solution))._text("html") == solution._text("html")


@pytest.mark.filterwarnings("ignore::gvbp.InputNote")
@pytest.mark.parametrize(("name", "bins"), JOBS)
def test_a_pickled_solution_writes_the_same_files(tmp_path, name, bins):
    solution = solve(name, bins)
    copy = pickle.loads(pickle.dumps(solution))
    assert (copy.status, copy.bins, copy.instance.items) == (
        solution.status,
        solution.bins,
        solution.instance.items,
    )
    for extension in ("html", "svg", "json", "csv", "txt"):
        solution.save(first := tmp_path / f"first.{extension}")
        copy.save(second := tmp_path / f"second.{extension}")
        assert first.read_bytes() == second.read_bytes()
    assert gvbp.verify(copy.instance, tmp_path / "second.json")


@pytest.mark.filterwarnings("ignore::gvbp.InputNote")
@pytest.mark.parametrize(("name", "bins"), JOBS)
def test_the_frame_is_the_csv_file(name, bins):
    solution = solve(name, bins)
    frame = solution.to_pandas()
    if "cuts" not in solution.instance.to_dict():
        written = pd.read_csv(io.StringIO(solution._text("csv")), dtype=dict(frame.dtypes))
        pd.testing.assert_frame_equal(frame, written)
    assert frame["quantity"].sum() == solution.instance.copies
    assert solution.to_polars()["id"].to_list() == frame["id"].to_list()


def test_saving_never_replaces_the_input(tmp_path):
    (path := tmp_path / "list.csv").write_text("id,length\na,1\n")
    solution = gvbp.pack(path, (5,))
    for name, kind in [
        ("list.csv", gvbp.OptionError),
        ("plan.doc", gvbp.OptionError),
        ("no/plan.csv", OSError),
    ]:
        with pytest.raises(kind):
            solution.save(tmp_path / name)
    assert list(tmp_path.iterdir()) == [path] and path.read_text() == "id,length\na,1\n"


def test_a_notebook_gets_a_picture_and_names_stay_text():
    shown = gvbp.pack([gvbp.Item("<b>x", (2, 2))], gvbp.Bin("<i>y", (4, 4)))._repr_html_()
    picture = base64.b64decode(re.search(r"base64,([^\"]+)", shown)[1]).decode()
    assert "&lt;b&gt;x" in picture and "&lt;i&gt;y" in shown and "<i>" not in shown
    assert "<img" not in gvbp.pack([gvbp.Item(size=(1,) * 4)], (2,) * 4)._repr_html_()


def test_verify_names_each_fault():
    items = [gvbp.Item("a", (3,), quantity=2)]
    placed = [{"id": "a", "position": [x], "size": [3]} for x in (0, 2)]
    verdict = gvbp.verify(items, {"bins": [{"bin": "bin", "items": placed}]}, bins=(6,))
    assert not verdict and [(fault.rule, fault.bin) for fault in verdict.faults] == [("overlap", 0)]
    assert str(verdict).startswith("invalid: 1 fault")


def test_bounds_and_certificates_are_checked(tmp_path):
    instance, proof = gvbp.read([gvbp.Item(size=(6, 6), quantity=5)], (10, 10)), tmp_path / "proof.json"
    found = gvbp.bounds(instance, certificate=proof, effort=1000)
    assert found[0].value == 5 > found[-1].value
    assert gvbp.verify(instance, certificate=json.loads(proof.read_text())).bound == 5
    solution = gvbp.pack(instance, certificate=proof)
    assert gvbp.verify(instance, solution, certificate=proof).optimal
    assert not gvbp.verify(instance, certificate=proof, bins=(12, 12))


def test_a_run_goes_on_from_a_solution_or_a_checkpoint(tmp_path, cargo):
    instance, checkpoint = gvbp.read(hard_instance()), tmp_path / "run.checkpoint"
    good = gvbp.pack(instance, effort=30_000, threads=1, checkpoint=checkpoint)
    assert good.bins_used < gvbp.pack(instance, effort=0).bins_used
    for earlier in ({"start": good}, {"start": good.to_dict()}, {"checkpoint": checkpoint}):
        assert gvbp.pack(instance, effort=0, **earlier).bins_used == good.bins_used
    with pytest.raises(gvbp.InputError, match="another instance"):
        gvbp.pack(cargo, PALLET, checkpoint=checkpoint)
