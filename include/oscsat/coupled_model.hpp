#pragma once

namespace oscsat {

/// The physics of the coupled model.
struct CoupledParameters {};

}  // namespace oscsat
