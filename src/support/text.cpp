#define FMT_HEADER_ONLY
#include "support/text.hpp"

namespace oscsat {

std::string format_arguments(fmt::string_view pattern, fmt::format_args arguments) {
  return fmt::vformat(pattern, arguments);
}

}  // namespace oscsat
