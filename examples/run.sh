#!/bin/sh
# Prints the precession matrix at epoch -2500 from each of the three ports.
set -eu
cd "$(dirname "$0")/.."

echo "TypeScript (generated/ts/vondrak2011.ts)"
node --import tsx examples/matrix.ts

echo "C (generated/c/vondrak2011.c)"
mkdir -p build
cc -O2 -I generated/c examples/matrix.c generated/c/vondrak2011.c -lm -o build/matrix
build/matrix

echo "Python (generated/python/precess/vondrak2011.py)"
PYTHONPATH=generated/python python3 -B examples/matrix.py
