"""Packs boxes, sheets, bars and vectors into the fewest bins, verified and with a proven bound.

>>> import gvbp
>>> water = gvbp.Item("water", (40, 30, 27.5), weights={"kg": 18.2}, quantity=10)
>>> pallet = gvbp.Bin("pallet", (120, 80, 60), capacity={"kg": 150})
>>> solution = gvbp.pack([water], pallet, rotation="upright")
>>> solution.bins_used, solution.status
(2, 'optimal')
"""

from . import _native
from ._checking import Bound, Fault, Verdict, bounds, verify
from ._errors import Error, InputError, InputNote, InputWarning, Interrupted, OptionError, UnsupportedError
from ._instance import Instance
from ._model import Axle, Bin, Item, Obstacle
from ._options import Options, ReadOptions
from ._orders import pack_orders
from ._reading import read
from ._searching import Progress
from ._solution import PackedBin, Placement, Solution, Unpacked
from ._solving import knapsack, pack

__version__: str = _native.VERSION

__all__ = [
    "Axle",
    "Bin",
    "Bound",
    "Error",
    "Fault",
    "InputError",
    "InputNote",
    "InputWarning",
    "Instance",
    "Interrupted",
    "Item",
    "Obstacle",
    "OptionError",
    "Options",
    "PackedBin",
    "Placement",
    "Progress",
    "ReadOptions",
    "Solution",
    "Unpacked",
    "UnsupportedError",
    "Verdict",
    "bounds",
    "knapsack",
    "pack",
    "pack_orders",
    "read",
    "verify",
]

# Pickles and tracebacks then name no private module.
for _name in __all__:
    globals()[_name].__module__ = __name__
