"""Searches with a long limit, which end at once only if what is tested ends them."""

import multiprocessing
import signal
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest
from conftest import CARTONS, hard_instance, order_lines

import gvbp

LONG = 120


@pytest.fixture
def interruptible():
    """A process that was started in the background ignores Ctrl-C."""
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    signal.signal(signal.SIGINT, previous)


def test_ctrl_c_gives_the_best_packing(interruptible):
    with pytest.raises(KeyboardInterrupt) as raised:
        gvbp.pack(hard_instance(), time_limit=LONG, progress=lambda _: signal.raise_signal(signal.SIGINT))
    solution = raised.value.solution
    assert isinstance(raised.value, gvbp.Interrupted)
    assert solution.status == "feasible" and gvbp.verify(solution.instance, solution)


@pytest.mark.skipif(not hasattr(signal, "setitimer"), reason="it needs a timer's signal")
def test_ctrl_c_keeps_the_orders_that_were_begun():
    hard = order_lines(40).assign(quantity=30)
    previous = signal.signal(signal.SIGALRM, signal.default_int_handler)
    try:
        signal.setitimer(signal.ITIMER_REAL, 2)
        with pytest.raises(gvbp.Interrupted) as raised:
            gvbp.pack_orders(hard, CARTONS, rotation="any", time_limit=LONG, threads=2)
    finally:
        signal.signal(signal.SIGALRM, previous)
    assert 0 < raised.value.cartons["order"].nunique() < 40


def test_other_threads_run_meanwhile_and_can_stop_it():
    begun, stop, seen = threading.Event(), threading.Event(), []

    def listen(progress):
        seen.append(progress)
        begun.set()

    with ThreadPoolExecutor() as pool:
        running = pool.submit(gvbp.pack, hard_instance(), time_limit=LONG, progress=listen, stop=stop)
        has_begun = begun.wait(LONG)
        stop.set()
        solution = running.result()
    assert has_begun
    assert seen[0].bound <= solution.lower_bound < solution.bins_used <= seen[-1].bins_used


def test_a_callbacks_exception_ends_the_search():
    with pytest.raises(ZeroDivisionError):
        gvbp.pack(hard_instance(), time_limit=LONG, progress=lambda _: 1 / 0)


def with_highs(seed):
    parts = [gvbp.Item(size=(2 + side % 5, 2 + side % 3), quantity=3) for side in range(12)]
    return gvbp.pack(parts, (10, 10), algorithm="rna-pack", effort=5000, seed=seed)


def test_threads_get_the_answers_of_one():
    with ThreadPoolExecutor(4) as pool:
        solutions = list(pool.map(with_highs, range(8)))
    assert [solution.bins for solution in solutions] == [with_highs(seed).bins for seed in range(8)]


@pytest.mark.skipif("fork" not in multiprocessing.get_all_start_methods(), reason="it needs fork")
@pytest.mark.filterwarnings("ignore:.*fork.*")
def test_it_works_after_a_fork():
    expected = [with_highs(seed).bins for seed in range(2)]
    with multiprocessing.get_context("fork").Pool(2) as pool:
        assert [solution.bins for solution in pool.map_async(with_highs, range(2)).get(120)] == expected
