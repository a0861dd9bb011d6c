#!/bin/sh
# Builds the oscillators' tests for 64-bit ARM, and runs them under QEMU. They compare the NEON
# kernels with their scalar twins.
set -eu
root=$(cd "$(dirname "$0")/.." && pwd)
. "$root/scripts/common.sh"

folder=$build-arm
libraries=$folder/libraries
install_packages build arm

# The libraries are unpacked beside the build, so the system need not know the architecture.
if [ ! -d "$libraries/usr" ]; then
  mkdir -p "$libraries/lists/partial"
  apt_for_arm() {
    apt-get -qq -o APT::Architecture=arm64 -o APT::Architectures=arm64 -o Dir::Cache="$libraries" \
      -o Dir::State::Lists="$libraries/lists" -o Dir::State::Status=/dev/null "$@"
  }
  apt_for_arm update
  (cd "$libraries" && apt_for_arm download libcadical-dev libarchive-dev zlib1g-dev \
    liblzma-dev libbz2-dev libzstd-dev)
  for package in "$libraries"/*.deb; do dpkg-deb -x "$package" "$libraries"; done
fi

configure "$folder" -DOSCSAT_TESTS=ON -DOSCSAT_LP=OFF -DOSCSAT_STATIC=OFF -DOSCSAT_WERROR=ON \
  -DCMAKE_SYSTEM_NAME=Linux -DCMAKE_SYSTEM_PROCESSOR=aarch64 \
  -DCMAKE_CXX_COMPILER=aarch64-linux-gnu-g++ -DCMAKE_CXX_FLAGS_RELEASE=-O2 \
  -DCMAKE_CROSSCOMPILING_EMULATOR=qemu-aarch64 -DCMAKE_EXE_LINKER_FLAGS=-static \
  -DCMAKE_PREFIX_PATH="$libraries/usr" \
  -DCMAKE_CXX_STANDARD_LIBRARIES="-L$libraries/usr/lib/aarch64-linux-gnu -llzma -lbz2 -lzstd"
cmake --build "$folder" --parallel "$jobs" --target test_dynamics
cd "$root"
qemu-aarch64 "$folder/tests/test_dynamics" --durations yes
