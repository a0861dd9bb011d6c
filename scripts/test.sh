#!/bin/sh
# Installs what is missing, builds everything and runs the tests.
# Usage: [OSCSAT_SKIP_TESTS=REGEX] scripts/test.sh [CMAKE OPTIONS]
set -eu
root=$(cd "$(dirname "$0")/.." && pwd)
. "$root/scripts/common.sh"

install_packages build test
configure "$build" -DOSCSAT_TESTS=ON "$@"
cmake --build "$build" --parallel "$jobs"
ctest --test-dir "$build" --parallel "$jobs" --output-on-failure --no-tests=error \
  ${OSCSAT_SKIP_TESTS:+--exclude-regex "$OSCSAT_SKIP_TESTS"}
