#!/bin/sh
# Runs the first Python that has what the tests and benchmarks need. Set PYTHON to offer another.
probe='import erfa, numpy, os, setuptools, pip, sysconfig, wheel; os.stat(sysconfig.get_path("include") + "/Python.h")'
for python in "${PYTHON:-python3}" /usr/bin/python3; do
  "$python" -c "$probe" 2>/dev/null && exec "$python" "$@"
done
echo "No Python has pyerfa, NumPy, pip, setuptools, wheel and its C headers. Run: sh scripts/setup.sh test" >&2
exit 1
