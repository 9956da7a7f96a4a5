import pickle
import random
import warnings
from decimal import Decimal

import numpy as np
import pandas as pd
import polars as pl
import pytest
from conftest import FIXTURES, PALLET

import gvbp
from gvbp import _flags


def refusal(kind, *arguments, **options):
    with pytest.raises(kind) as raised:
        gvbp.pack(*arguments, **options)
    assert "--" not in str(raised.value)
    return raised.value


def test_a_bad_cell_is_named_by_the_frames_own_row(cargo):
    cargo = cargo[:3].astype({"width": str}).set_axis(["a", "b", "c"])
    cargo.loc["b", "width"] = "wide"
    error = refusal(gvbp.InputError, cargo, PALLET)
    assert (error.argument, error.row) == ("items", "b")
    assert str(error).startswith("items, row 'b': ") and '"wide"' in str(error)
    assert refusal(gvbp.InputError, pl.DataFrame(cargo.to_dict("list")), PALLET).row == 1
    copy = pickle.loads(pickle.dumps(error))
    assert (type(copy), copy.row, str(copy)) == (gvbp.InputError, "b", str(error))


def test_a_bad_object_is_named_by_its_position():
    good = gvbp.Item("good", (1, 1, 1))
    for size in [(1, -1, 1), (1, float("nan"), 1), (1, object(), 1), (1, 10**400, 1), (1, 1)]:
        error = refusal(gvbp.InputError, [good, gvbp.Item("bad", size)], (5, 5, 5))
        assert (error.argument, error.row, str(error)[:9]) == ("items", 1, "items[1]:")
    error = refusal(gvbp.InputError, [good], [gvbp.Bin("a", (5, 5, 5)), {"size": [5, 5, 5], "cots": 1}])
    assert (error.argument, error.row) == ("bins", 1)
    assert str(error).startswith("bins[1]:") and '"cost"' in str(error)


def test_a_bad_file_is_named_with_its_line(tmp_path):
    (path := tmp_path / "list.csv").write_text("id,length\na,1\nb,-2\n")
    error = refusal(gvbp.InputError, path, (5,))
    assert error.row == 3 and str(error).startswith(f"{path}, line 3: ")
    refusal(FileNotFoundError, tmp_path / "none.csv", (5,))
    refusal(FileNotFoundError, path, "none.csv")
    refusal(OSError, tmp_path, (5,))


@pytest.mark.parametrize(
    ("name", "value", "words"),
    [
        ("min_support", 2, "min_support=2: expected a share"),
        ("rotation", "sideways", 'rotation="sideways": expected none'),
        ("time_limit", -1, "time_limit=-1: expected a number of seconds"),
        ("threads", 0, "threads=0: expected"),
        ("epsilon", 0.5, "`epsilon`: it does not apply to auto"),
        ("capacity", {"kg": -1}, 'capacity={"kg": -1}: it must not be negative'),
        ("gap", [1], "`gap`: expected a number or a text"),
        ("bins", "41hc", 'bins="41hc"'),
        ("bins", "pallet", "is no preset: expected one of 20ft"),
        ("bins", [], "`bins`: the list is empty"),
    ],
)
def test_a_bad_option_is_named_as_its_argument(cargo, name, value, words):
    error = refusal(gvbp.OptionError, cargo, **{"bins": PALLET, name: value})
    assert error.argument == name and words in str(error)


def test_an_unknown_keyword_is_a_type_error_with_the_nearest(cargo):
    assert "did you mean 'time_limit'?" in str(refusal(TypeError, cargo, PALLET, timelimit=1))
    with pytest.raises(TypeError, match="time_limit"):
        gvbp.read(cargo, PALLET, time_limit=1)


def test_an_open_question_says_which_argument_settles_it():
    frame = pd.DataFrame({"length": ["1.234"], "quantity": [2]})
    assert 'decimal="comma"' in str(refusal(gvbp.InputError, frame, (5000,)))
    with pytest.warns(gvbp.InputNote, match="decimal comma"):
        assert gvbp.read(frame, (5000,), decimal="comma").items[0].size == (1234,)


def test_an_algorithm_that_lacks_a_rule_refuses(cargo):
    refusal(gvbp.UnsupportedError, cargo, PALLET, algorithm="simple-pack", min_support=0.5)


def test_notes_are_warnings_at_the_callers_line(cargo):
    with pytest.warns(gvbp.InputWarning, match='`capacity` names "usd"') as caught:
        solution = gvbp.pack(gvbp.read(cargo, PALLET), capacity={"usd": 5}, effort=0)
    assert [warning.filename for warning in caught] == [__file__]
    assert solution.to_dict()["notes"] == [str(caught[0].message)]
    total = pd.DataFrame([{"id": "Total", "quantity": cargo["quantity"].sum()}], index=[77])
    with pytest.warns(gvbp.InputNote, match="row 77: skipped as a total"):
        gvbp.read(pd.concat([cargo, total]), PALLET)
    with pytest.warns(gvbp.InputNote, match='ignored: "colour"'):
        gvbp.read(cargo.assign(colour="red"), PALLET)


def test_odd_input_gives_a_result_or_a_typed_error(cargo):
    circular = []
    circular.append(circular)
    odd = [
        *(None, True, -1, 0, 1e308, 1e-320, 10**5000, float("inf"), 1j, Decimal("NaN"), Decimal("1e999999")),
        *("", "\0", "\ud800", "é" * 200_000, "--gap", b"1", circular, {1: {2: 3}}, [[]], {3}, object(), int),
        *(
            np.array(1),
            np.zeros((2, 2)),
            np.True_,
            np.timedelta64(1, "ms"),
            pd.NaT,
            pd.Timestamp(0),
            pd.DataFrame(),
            range(3),
            FIXTURES,
        ),
    ]
    draw, item, refused = random.Random(3), {"size": [1, 1, 1]}, 0
    for value in odd:
        cells = cargo.astype(object)
        cells.iat[draw.randrange(3), draw.randrange(6)] = (
            [value] if isinstance(value, pd.DataFrame) else value
        )
        calls = [(value, PALLET, {}), (cargo, value, {}), (cells, PALLET, {})]
        calls += [([{**item, name: value}], PALLET, {}) for name in gvbp.Item.__slots__]
        calls += [([item], {**item, name: value}, {}) for name in gvbp.Bin.__slots__]
        calls += [([item], PALLET, {name: value}) for name in sorted(_flags.ALL | {"start"})]
        for items, bins, options in calls:
            try:
                with warnings.catch_warnings():
                    warnings.simplefilter("ignore")
                    assert gvbp.pack(items, bins, **{"effort": 0, **options}).bins_used >= 0
            except (gvbp.InputError, gvbp.OptionError, gvbp.UnsupportedError, OSError):
                refused += 1
            except TypeError as error:
                assert " must be a " in str(error)
    assert refused > 1000
