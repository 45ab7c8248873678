"""Times the Python port and pyerfa on the epochs in a file of doubles. Prints a name and nanoseconds a matrix."""

import sys
import time
from typing import Callable

import erfa
import numpy
from precess.vondrak2011 import precession_matrix

epochs = numpy.fromfile(sys.argv[1])
floats: list[float] = epochs.tolist()


def one_by_one(function: Callable[[float], object]) -> None:
    for epoch in floats:
        function(epoch)


def report(name: str, run: Callable[[], object]) -> None:
    best, end = float("inf"), time.perf_counter() + float(sys.argv[2])
    while (start := time.perf_counter()) < end:
        run()
        best = min(best, time.perf_counter() - start)
    print(name, 1e9 * best / len(floats))


report("erfaOne", lambda: one_by_one(erfa.ltp))
report("erfaMany", lambda: erfa.ltp(epochs))
report("one", lambda: one_by_one(precession_matrix))
report("many", lambda: precession_matrix(epochs))
