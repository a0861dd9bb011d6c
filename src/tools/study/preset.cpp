#include "tools/study/preset.hpp"

#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>

#include "dynamics/coupled/names.hpp"
#include "dynamics/parameters.hpp"
#include "io/source.hpp"
#include "oscsat/error.hpp"
#include "oscsat/objective.hpp"
#include "support/text.hpp"
#include "tools/report/json.hpp"

namespace oscsat {
namespace {

constexpr std::string_view kPresetFormat = "oscsat-preset";

/// In lower case and without spaces. Empty unless it is text.
std::string word_in(const nlohmann::json& value) {
  std::string word = value.is_string() ? value.get<std::string>() : "";
  word.erase(0, word.find_first_not_of(' '));
  word.erase(word.find_last_not_of(' ') + 1);
  return lower_case(word);
}

/// It may be in quotes. Anything else is below every range.
double number_in(const nlohmann::json& value) {
  if (value.is_number()) return value.get<double>();
  const std::optional<Decimal> number = Decimal::parse(word_in(value));
  return number ? number->to_double() : -HUGE_VAL;
}

class PresetReader {
 public:
  PresetReader(std::string_view json, const std::string& name) : json_(json), name_(name) {}

  [[nodiscard]] CoupledParameters read() const {
    const nlohmann::json root = parse();
    if (!root.is_object() || root.value("format", nlohmann::json()) != kPresetFormat) {
      fail_at(0, "this is not a preset; 'oscsat tune' writes one");
    }
    const double version = number_in(root.value("version", nlohmann::json()));
    if (version < 1 || version != std::floor(version))
      fail("version", "must be a whole number from 1");
    if (version > kPresetVersion) {
      fail("version",
           text("is {}, and this oscsat reads up to {}; use a newer one", version, kPresetVersion));
    }
    Options options;
    for (const auto& [key, value] : root.items()) {
      if (value.is_null()) continue;
      if (key == "kernel") {
        options.coupled.kernel = kernel_of(value);
      } else if (key != "format" && key != "version") {
        store(key, value, options);
      }
    }
    return options.coupled;
  }

 private:
  [[nodiscard]] nlohmann::json parse() const {
    try {
      return nlohmann::json::parse(json_, nullptr, true, /*ignore_comments=*/true);
    } catch (const nlohmann::json::parse_error& error) {
      const std::string_view cause = error.what();
      const std::string_view detail = cause.substr(std::min(cause.find(" - "), cause.size()));
      fail_at(error.byte - 1,
              text("this is not valid JSON{}", detail.substr(0, detail.find("; last read"))));
    } catch (const nlohmann::json::out_of_range&) {
      fail_at(0, "a number is too large");
    }
  }

  [[nodiscard]] Kernel kernel_of(const nlohmann::json& value) const {
    const auto kernel = coupled::kernel_named(word_in(value));
    if (!kernel) fail("kernel", "must be " + alternatives(coupled::kKernelNames));
    return *kernel;
  }

  void store(const std::string& key, const nlohmann::json& value, Options& options) const {
    const ModelParameter* parameter = parameter_named(Model::kCoupled, key);
    if (parameter == nullptr) fail(key, "is not a parameter of the coupled model");
    if (!parameter->allows(number_in(value))) fail(key, parameter->demand());
    parameter->set(options, number_in(value));
  }

  [[noreturn]] void fail(const std::string& key, const std::string& cause) const {
    const std::size_t position = json_.find('"' + key + '"');
    fail_at(position == std::string_view::npos ? 0 : position, quoted_excerpt(key) + " " + cause);
  }

  [[noreturn]] void fail_at(std::size_t position, const std::string& cause) const {
    const std::string_view before = json_.substr(0, position);
    throw InputError(
        text("{}:{}: {}", name_, 1 + std::count(before.begin(), before.end(), '\n'), cause));
  }

  std::string_view json_;
  const std::string& name_;
};

}  // namespace

std::string format_preset(const CoupledParameters& parameters) {
  Options options;
  options.coupled = parameters;
  OrderedJson json;
  json["format"] = kPresetFormat;
  json["version"] = kPresetVersion;
  json["kernel"] = coupled::name_of(parameters.kernel);
  for (const ModelParameter& parameter : coupled_parameters()) {
    if (const auto value = parameter.get(options)) {
      json[std::string(parameter.name)] = plain_number(*value);
    }
  }
  return json_document(json);
}

CoupledParameters parse_preset(std::string_view json, const std::string& name) {
  return PresetReader(json, name).read();
}

}  // namespace oscsat
