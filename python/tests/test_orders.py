import io
import subprocess
import sys

import pandas as pd
import polars as pl
import pytest
from conftest import CARTONS, FIXTURES, order_lines

import gvbp


def test_the_cartons_are_those_of_the_command():
    lines, cartons = FIXTURES / "order-lines.csv", FIXTURES / "cartons.csv"
    words = ["batch", lines, "--bins", cartons, "--rotation", "any", "--format", "csv"]
    printed = subprocess.run([sys.executable, "-m", "gvbp", *words], capture_output=True).stdout
    for source in (pd.read_csv(lines), lines):
        frame = gvbp.pack_orders(source, pd.read_csv(cartons), rotation="any")
        pd.testing.assert_frame_equal(frame, pd.read_csv(io.BytesIO(printed), dtype=dict(frame.dtypes)))


def test_the_answer_depends_on_no_thread_and_no_library():
    lines = order_lines(60).rename(columns={"order": "ref"})
    cartons = gvbp.pack_orders(lines, CARTONS, by="ref", rotation="any")
    assert cartons["ref"].dtype == lines["ref"].dtype
    assert (
        cartons.groupby("ref")["copies"].sum().to_dict() == lines.groupby("ref")["quantity"].sum().to_dict()
    )
    indexed = gvbp.pack_orders(lines.set_index("ref"), CARTONS, by="ref", rotation="any", threads=1)
    pd.testing.assert_frame_equal(cartons, indexed)
    of_polars = gvbp.pack_orders(pl.DataFrame(lines.to_dict("list")), CARTONS, by="ref", rotation="any")
    assert isinstance(of_polars, pl.DataFrame)
    assert of_polars["ref", "contents"].to_dict(as_series=False) == cartons[["ref", "contents"]].to_dict(
        "list"
    )


def test_a_bad_order_is_a_row_with_its_error():
    lines = pd.DataFrame(
        {
            "order": ["=A", "B", "C", None],
            "sku": list("wxyz"),
            "length": [5, -1, 500, 5],
            "width": 5,
            "height": 5,
        },
        index=[10, 20, 30, 40],
    )
    cartons = gvbp.pack_orders(lines, (10, 10, 10))
    assert cartons["order"][:3].to_list() == ["=A", "B", "C"]
    assert cartons["status"].to_list() == ["optimal", "error", "unpacked", "error"]
    assert cartons["reason"][1].startswith("frame, row 20: ") and cartons["reason"][3].startswith(
        "frame, row 40: "
    )


def test_no_lines_give_no_cartons_with_the_same_types():
    lines = order_lines(3)
    empty = gvbp.pack_orders(lines[:0], CARTONS)
    assert empty.empty and empty.dtypes.equals(gvbp.pack_orders(lines, CARTONS).dtypes)


def test_a_missing_order_column_is_an_error_of_the_table():
    lines = order_lines(3).drop(columns="order")
    with pytest.raises(gvbp.InputError, match=r"no order column.*by="):
        gvbp.pack_orders(lines, CARTONS)
    with pytest.raises(gvbp.OptionError, match=r'`by`.*"ref"'):
        gvbp.pack_orders(lines, CARTONS, by="ref")
