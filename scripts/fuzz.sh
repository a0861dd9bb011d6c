#!/bin/sh
# Builds the fuzzers and runs each for a while. Failing inputs are saved in build-fuzz/.
# Usage: scripts/fuzz.sh [SECONDS [PARSER...]], where the parsers are the folders of tests/fuzz/seeds.
set -eu
root=$(cd "$(dirname "$0")/.." && pwd)
. "$root/scripts/common.sh"

seconds=${1:-120}
[ $# = 0 ] || shift
[ $# -gt 0 ] || set -- "$root"/tests/fuzz/seeds/*

install_packages build fuzz
configure "$build-fuzz" -DCMAKE_CXX_COMPILER=clang++ -DOSCSAT_FUZZERS=ON \
  -DCMAKE_BUILD_TYPE=Debug -DCMAKE_CXX_FLAGS_DEBUG="-O1 -gline-tables-only"
cmake --build "$build-fuzz" --parallel "$jobs" --target fuzzers
for parser in "$@"; do
  parser=$(basename "$parser")
  mkdir -p "$build-fuzz/corpus/$parser"
  "$build-fuzz/tests/fuzz/fuzz_$parser" -max_total_time="$seconds" -timeout=20 \
    -artifact_prefix="$build-fuzz/$parser-" \
    "$build-fuzz/corpus/$parser" "$root/tests/fuzz/seeds/$parser"
done
