from concurrent.futures import ThreadPoolExecutor

import pytest

from ingest.call_stack import in_one_block

resource = pytest.importorskip("resource")
N_CALLS = 3000


def leaf():
    pass


def page_faults_of_a_loop(depth):
    if depth:
        return page_faults_of_a_loop(depth - 1)
    before = resource.getrusage(resource.RUSAGE_SELF).ru_minflt
    for _ in range(N_CALLS):
        leaf()
    return resource.getrusage(resource.RUSAGE_SELF).ru_minflt - before


def test_a_loop_maps_no_memory_at_any_depth():
    """At the edge of a block, each call would touch a new page. A new thread starts with a small block."""
    worst = in_one_block(lambda: max(map(page_faults_of_a_loop, range(600))))
    with ThreadPoolExecutor(1) as pool:
        assert pool.submit(worst).result() < N_CALLS / 2
