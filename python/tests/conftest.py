import random
from pathlib import Path

import pandas as pd
import pytest

import gvbp

ROOT = Path(__file__).parents[2]
FIXTURES = ROOT / "fixtures"
PALLET = gvbp.Bin("pallet", (120, 80, 150), capacity={"kg": 900})
CARTONS = [
    gvbp.Bin("small", (30, 22, 15), capacity={"kg": 8}, cost=0.7),
    gvbp.Bin("large", (60, 40, 40), capacity={"kg": 25}, cost=1.9),
]


def hard_instance():
    """Boxes that no search proves optimal, so that only a limit or a signal ends it."""
    draw = random.Random(1)
    items = [{"size": [draw.randint(20, 60) for _ in range(3)]} for _ in range(300)]
    return {"bins": [{"size": [100, 100, 100]}], "items": items, "rotation": "any"}


def order_lines(orders):
    draw = random.Random(2)
    rows = [
        (
            order,
            f"sku-{line}",
            *(draw.randint(3, 30) for _ in range(3)),
            draw.randint(1, 30) / 10,
            draw.randint(1, 4),
        )
        for order in range(1000, 1000 + orders)
        for line in range(draw.randint(1, 4))
    ]
    draw.shuffle(rows)
    return pd.DataFrame(rows, columns=["order", "sku", "length", "width", "height", "kg", "quantity"])


@pytest.fixture
def cargo():
    return pd.read_csv(FIXTURES / "cargo.csv")
