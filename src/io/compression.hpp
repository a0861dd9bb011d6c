#pragma once

#include <memory>

#include "io/source.hpp"

namespace oscsat {

/// Unpacks gzip, xz, bzip2 or zstd, which it tells by the first bytes. Other data passes through.
std::unique_ptr<Source> decompressed(std::unique_ptr<Source> source);

}  // namespace oscsat
