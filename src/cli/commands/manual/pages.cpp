#include "cli/commands/manual/pages.hpp"

#include <algorithm>

namespace oscsat::cli {

std::vector<Paragraph> CommandPage::details() const {
  std::vector<Paragraph> paragraphs;
  bool continues = false;
  for (std::string_view rest = command->details(); !rest.empty();) {
    std::string_view line = rest.substr(0, rest.find('\n'));
    rest.remove_prefix(std::min(line.size() + 1, rest.size()));
    const bool verbatim = line.starts_with(' ');
    if (!line.empty()) {
      if (!continues || paragraphs.back().verbatim != verbatim)
        paragraphs.push_back({verbatim, {}});
      paragraphs.back().lines.push_back(line.starts_with("  ") ? line.substr(2) : line);
    }
    continues = !line.empty();
  }
  return paragraphs;
}

std::vector<CommandPage> command_pages() {
  std::vector<CommandPage> pages;
  std::vector<std::pair<std::string, const CommandEntry*>> waiting;
  waiting.emplace_back(program().name, &program());
  while (!waiting.empty()) {
    const auto [path, entry] = waiting.back();
    waiting.pop_back();
    CommandPage page{path, entry, nullptr, std::make_unique<OptionList>()};
    if (entry->make != nullptr) {
      page.command = entry->make();
      page.command->describe(*page.options);
    } else {
      auto place = waiting.end();
      for (const CommandEntry& child : entry->subcommands()) {
        place = waiting.emplace(place, text("{} {}", path, child.name), &child);
      }
    }
    pages.push_back(std::move(page));
  }
  return pages;
}

std::vector<std::string> spellings(const Option& option) {
  const std::size_t comma = option.names.find(',');
  if (comma == std::string::npos) return {option.names};
  return {option.names.substr(0, comma), option.long_name()};
}

bool takes_path(const Option& option) {
  if (option.range || !option.choices.empty()) return false;
  return option.positional() ||
         (!option.is_flag() && option.value_name != "SIZE" && option.value_name != "NAME=VALUE");
}

}  // namespace oscsat::cli
