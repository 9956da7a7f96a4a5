"""maturin's build backend, with the libclang that pip has fetched for the bindings of HiGHS."""

import importlib.util
import os

from maturin import (
    build_editable,
    build_sdist,
    build_wheel,
    get_requires_for_build_editable,
    get_requires_for_build_sdist,
    get_requires_for_build_wheel,
    prepare_metadata_for_build_editable,
    prepare_metadata_for_build_wheel,
)

__all__ = [
    "build_editable",
    "build_sdist",
    "build_wheel",
    "get_requires_for_build_editable",
    "get_requires_for_build_sdist",
    "get_requires_for_build_wheel",
    "prepare_metadata_for_build_editable",
    "prepare_metadata_for_build_wheel",
]

os.environ["MATURIN_NO_MISSING_BUILD_BACKEND_WARNING"] = "1"
_clang = importlib.util.find_spec("clang")
if _clang is not None and _clang.origin is not None:
    os.environ.setdefault("LIBCLANG_PATH", os.path.join(os.path.dirname(_clang.origin), "native"))
