#pragma once

#include <memory>

#include "io/source.hpp"

namespace oscsat {

/// Drops a byte-order mark and turns UTF-16 into UTF-8. Other encodings pass through.
std::unique_ptr<Source> decoded(std::unique_ptr<Source> source);

}  // namespace oscsat
