#pragma once

namespace oscsat {

/// The physics of the published machine.
struct PaperParameters {};

}  // namespace oscsat
