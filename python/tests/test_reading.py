import dataclasses
import json
import pickle
import subprocess
import sys
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pandas as pd
import polars as pl
import pytest
from conftest import FIXTURES, PALLET

import gvbp
from gvbp import _flags, _messages, _native

pytestmark = pytest.mark.filterwarnings("ignore::gvbp.InputNote")


def converted(*words):
    command = [sys.executable, "-m", "gvbp", "convert", *map(str, words)]
    return json.loads(subprocess.run(command, capture_output=True, check=True).stdout)


@pytest.mark.parametrize("read", [pd.read_csv, pl.read_csv, lambda path: path, str])
@pytest.mark.parametrize(
    ("name", "bins", "flags"),
    [
        ("shipment.csv", "40hc", ["--preset", "40hc"]),
        ("packing-list.csv", ["20ft", "40ft"], ["--preset", "20ft,40ft"]),
        ("cut-list.csv", FIXTURES / "boards.csv", ["--bins", FIXTURES / "boards.csv"]),
        ("rails.csv", "bar=20ft", ["--bin", "bar=20ft"]),
    ],
)
def test_a_frame_is_read_as_the_command_reads_its_file(read, name, bins, flags):
    assert gvbp.read(read(FIXTURES / name), bins).to_dict() == converted(FIXTURES / name, *flags)


def test_objects_dicts_and_frames_give_one_instance(cargo):
    items = [
        gvbp.Item(row.id, (row.length, row.width, row.height), weights={"kg": row.kg}, quantity=row.quantity)
        for row in cargo.itertuples()
    ]
    expected = gvbp.read(items, PALLET).to_dict()
    bins = pd.DataFrame({"id": ["pallet"], "length": [120], "width": [80], "height": [150], "kg": [900]})
    assert gvbp.read(expected).to_dict() == expected
    assert gvbp.read(iter(expected["items"]), expected["bins"]).to_dict() == expected
    assert gvbp.read(cargo, bins).to_dict() == expected
    assert gvbp.read(cargo.set_index("id"), "pallet=120x80x150", capacity={"kg": 900}).to_dict() == expected
    assert gvbp.read(cargo.convert_dtypes(), pl.DataFrame(bins.to_dict("list"))).to_dict() == expected
    assert gvbp.read(expected).items == tuple(items)
    assert gvbp.read(expected).bins == (PALLET,)


@pytest.mark.parametrize(
    "tenth", [0.1, np.float32(0.1), np.float64(0.1), Decimal("0.1"), Fraction(1, 10), 0.3 - 0.2]
)
def test_every_kind_of_number_is_exact(tenth):
    frame = {"length": [tenth], "quantity": [np.int16(3)]}
    for items in ([gvbp.Item(size=[tenth], quantity=np.int16(3))], pd.DataFrame(frame)):
        assert gvbp.pack(items, (0.3,)).bins_used == 1


def test_single_precision_in_polars_is_exact_and_a_number_has_no_thousands_mark():
    frame = pl.DataFrame({"length": [0.1, 1.234]}, schema={"length": pl.Float32})
    assert [item.size for item in gvbp.read(frame, (5,)).items] == [(0.1,), (1.234,)]


@pytest.mark.parametrize("blank", [None, float("nan"), pd.NA, pd.NaT])
def test_a_missing_value_is_a_blank_cell(blank):
    frame = pd.DataFrame(
        {"size": [(4, 2), np.array([3, 1])], "group": ["a", blank], "only in": [["b", "c"], blank]}
    )
    first, second = gvbp.read(frame, ["b=5x5", "c=6x6"]).items
    assert (first.size, first.group, first.only_in) == ((4, 2), "a", ("b", "c"))
    assert (second.size, second.group, second.only_in) == ((3, 1), None, None)


@pytest.mark.parametrize("dtype", ["category", "Sparse[float32]"])
def test_a_categorical_or_sparse_column_is_read_as_its_values(dtype):
    frame = pd.DataFrame({"length": pd.Series([0.1, 0.2], dtype="float32").astype(dtype)})
    assert [item.size for item in gvbp.read(frame, (5,)).items] == [(0.1,), (0.2,)]


def test_a_set_is_no_size_but_may_hold_names():
    with pytest.raises(gvbp.InputError, match="a set has no order"):
        gvbp.read([gvbp.Item("box", {30, 8, 17})], (50, 50, 50))
    with pytest.raises(gvbp.OptionError, match="a set has no order"):
        gvbp.read([gvbp.Item("box", (30, 8, 17))], {120, 80, 150})
    instance = gvbp.read([gvbp.Item("box", (3, 2), group="kit")], (5, 5), together={"kit"})
    assert instance.to_dict()["together"] == ["kit"]


def test_every_flag_has_its_argument_and_every_field_its_attribute():
    arguments = set(map(_messages.argument_of, _native.Settings.names()))
    assert arguments == _flags.ALL | {"bins"}
    schema = json.loads(subprocess.check_output([sys.executable, "-m", "gvbp", "schema"]))
    for name, kind in (("item", gvbp.Item), ("bin", gvbp.Bin)):
        assert {field.name for field in dataclasses.fields(kind)} == set(schema["$defs"][name]["properties"])


def test_each_rule_reaches_the_instance():
    items = [
        gvbp.Item(name, (1, 1, 1), weights={"kg": 1, "usd": 1}, group=name, material="oak") for name in "abc"
    ]
    instance = gvbp.read(
        items,
        [("van=40x20x20")],
        unit="dm",
        capacity={"kg": 90, "usd": 5},
        bin_count=2,
        bin_cost=Decimal("1.5"),
        open=["width"],
        rotation={"up": [0, 2]},
        min_support="75%",
        gap="10mm",
        margin=Fraction(1, 4),
        obstacles=[gvbp.Obstacle((5, 0, 0), (2, 1, 1))],
        mass="kg",
        apart=[("a", "b")],
        together=["c"],
        only_in={"a": ["van"]},
        material={"van": "oak"},
        door="end",
        opening=(18, 19),
        axles=[gvbp.Axle(-3, 40), {"at": 30, "max": 60}],
        balance=0.25,
    )
    fields = instance.to_dict()
    assert {name: fields[name] for name in fields.keys() - {"items", "bins"}} == {
        "unit": "dm",
        "rotation": {"up": [0, 2]},
        "min_support": 0.75,
        "gap": 0.1,
        "mass": "kg",
        "apart": [["a", "b"]],
        "together": ["c"],
    }
    assert instance.items[0].only_in == ("van",)
    van = gvbp.Bin(
        "van",
        (40, 20, 20),
        capacity={"kg": 90, "usd": 5},
        count=2,
        cost=1.5,
        open=(1,),
        material="oak",
        margin=0.25,
        obstacles=(gvbp.Obstacle((5, 0, 0), (2, 1, 1)),),
        door="end",
        opening=(18, 19),
        axles=(gvbp.Axle(-3, 40), gvbp.Axle(30, 60)),
        balance=([0.25, 0.75], [0.25, 0.75], None),
    )
    assert instance.bins == (van,)
    assert gvbp.read(items, van, mass="kg").bins == (van,)
    assert pickle.loads(pickle.dumps(instance)).to_dict() == fields


def test_cuts_are_a_dict_or_three_keywords():
    parts, expected = [gvbp.Item(size=(2, 1))], {"stages": 2, "first": "rip"}
    assert gvbp.read(parts, (5, 5), cuts=expected).to_dict()["cuts"] == expected
    assert gvbp.read(parts, (5, 5), stages=2, first_cut="rip").to_dict()["cuts"] == expected


def test_an_instance_is_varied_by_other_bins_and_options(cargo):
    instance = gvbp.read(cargo, PALLET, unit="cm")
    varied = gvbp.read(instance, "20ft", rotation="upright")
    assert (varied.bins[0].id, varied.to_dict()["rotation"], varied.copies) == ("20ft", "upright", 159)
    assert instance.bins == (PALLET,)
