#include "support/tuning.hpp"

#include <algorithm>
#include <cmath>
#include <type_traits>

#include "oscsat/error.hpp"
#include "support/text.hpp"

namespace oscsat {
namespace {

template <auto kMember>
bool set_member(TunedValues& tuning, double number) {
  using Type = std::remove_reference_t<decltype(tuning.*kMember)>;
  tuning.*kMember = static_cast<Type>(number);
  return std::is_floating_point_v<Type> || number == std::floor(number);
}

constexpr TunedNumber kTunedNumbers[] = {
#define TUNED(type, name, value, least, most, meaning) \
  {#name, value, least, most, meaning, set_member<&TunedValues::name>},
#include "support/tuned_numbers.inc"
#undef TUNED
};

}  // namespace

std::span<const TunedNumber> tuned_numbers() { return kTunedNumbers; }

TunedValues tuning_with(const std::map<std::string, double>& changes) {
  TunedValues tuning;
  for (const auto& [name, value] : changes) {
    const auto* row = std::ranges::find(kTunedNumbers, name, &TunedNumber::name);
    if (row == std::end(kTunedNumbers))
      throw UsageError(
          text("there is no tuned number '{}'; 'oscsat manual markdown' lists them", name));
    if (!(value >= row->least && value <= row->most))
      throw UsageError(text("{} must be from {} to {}", name, row->least, row->most));
    if (!row->set(tuning, value)) throw UsageError(text("{} must be a whole number", name));
  }
  return tuning;
}

}  // namespace oscsat
