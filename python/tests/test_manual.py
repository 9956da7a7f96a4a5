"""Runs the Python of the manual, as it is printed there."""

import dataclasses
import doctest
import os
import re
import shutil
import signal
import subprocess
import sys
import typing

import pandas as pd
import psutil
import pytest
from conftest import CARTONS, FIXTURES, ROOT, order_lines
from distributed import Client, LocalCluster

import gvbp


def blocks(page, language):
    return re.findall(rf"```{language}\n(.*?)```", (ROOT / page).read_text(encoding="utf-8"), re.DOTALL)


@pytest.fixture
def in_a_clone(tmp_path, monkeypatch):
    shutil.copytree(FIXTURES, tmp_path / "fixtures")
    monkeypatch.chdir(tmp_path)


@pytest.mark.filterwarnings("ignore::gvbp.InputNote")
def test_the_examples_print_what_they_show(in_a_clone):
    text = "\n".join(blocks("docs/python.md", "pycon"))
    examples = doctest.DocTestParser().get_doctest(text + "\n" + gvbp.__doc__, {}, "python.md", None, 0)
    outcome = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE).run(examples)
    assert outcome.failed == 0 and outcome.attempted > 20


def test_the_readme_writes_a_plan(in_a_clone):
    (example,) = blocks("README.md", "python")
    subprocess.run([sys.executable, "-c", example], check=True)
    assert os.path.getsize("plan.html") > 0


def test_everything_public_has_a_docstring():
    for name in gvbp.__all__:
        member = getattr(gvbp, name)
        assert member.__doc__, name
        is_record = dataclasses.is_dataclass(member) or typing.is_typeddict(member)
        for field in typing.get_type_hints(member) if is_record else ():
            documented = member.__doc__ + (gvbp.ReadOptions.__doc__ if member is gvbp.Options else "")
            assert field == "_" or f"{field}:" in documented, (name, field)
    for kind in (gvbp.Solution, gvbp.Instance):
        assert all(member.__doc__ for name, member in vars(kind).items() if not name.startswith("_"))


@pytest.mark.parametrize("kills", [False, True])
def test_a_cluster_gives_the_answers_of_one_process(tmp_path, monkeypatch, kills):
    lines, scope, marker = order_lines(200), {}, str(tmp_path / "killed")
    lines.loc[5, "length"] = -1
    expected = gvbp.pack_orders(lines, CARTONS, rotation="any")
    (recipe,) = blocks("docs/python.md", "python")
    exec(recipe, scope)

    def dying_once(*arguments, **options):
        """The first worker to finish a part is killed before it can answer."""
        from gvbp import pack_orders

        cartons = pack_orders(*arguments, **options)
        try:
            os.mkdir(marker)
        except FileExistsError:
            return cartons
        os.kill(os.getpid(), getattr(signal, "SIGKILL", signal.SIGTERM))

    cluster = LocalCluster(
        n_workers=2,
        threads_per_worker=1,
        processes=True,
        host="127.0.0.1",
        dashboard_address="127.0.0.1:0",
        scheduler_kwargs={"dashboard": False},
        local_directory=tmp_path,
    )
    with cluster, Client(cluster) as client:
        assert len(set(client.run(os.getpid).values()) - {os.getpid()}) == 2
        family = [psutil.Process(), *psutil.Process().children(recursive=True)]
        sockets = [socket for process in family for socket in process.net_connections()]
        assert {socket.laddr.ip for socket in sockets if socket.status == "LISTEN"} == {"127.0.0.1"}
        if kills:
            scope["gvbp"] = type("Dying", (), {"pack_orders": dying_once})
        cartons = scope["pack_on_cluster"](client, lines, CARTONS, parts=8, rotation="any")
    assert os.path.exists(marker) == kills
    assert "error" in set(expected["status"])
    pd.testing.assert_frame_equal(cartons, expected)
