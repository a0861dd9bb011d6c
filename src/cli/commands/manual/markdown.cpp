#include <algorithm>

#include "cli/commands/help.hpp"
#include "cli/commands/manual/pages.hpp"
#include "search/portfolio/table.hpp"
#include "support/tuning.hpp"
#include "tools/report/table.hpp"

namespace oscsat::cli {
namespace {

std::string markdown_option(const Option& option) {
  std::string term;
  for (const std::string& name : spellings(option)) term += (term.empty() ? "" : ", ") + name;
  if (!option.positional() && !option.is_flag()) term += ' ' + option.value_name;
  return text("| `{}` | {} |\n", term, escape_markdown(full_help(option)));
}

std::string markdown_command(const CommandPage& page) {
  std::string all = text("\n## {0}\n\n{1}.\n\n    {0} {2}\n", page.path,
                         escape_markdown(page.entry->summary), synopsis(*page.options));
  for (const Paragraph& paragraph : page.details()) {
    all += '\n';
    for (const std::string_view line : paragraph.lines) {
      all += paragraph.verbatim ? text("    {}\n", line) : escape_markdown(line) + '\n';
    }
  }
  for (const OptionSection& section : page.options->sections()) {
    all += text("\n| {} | |\n| --- | --- |\n", escape_markdown(section.title));
    for (const Option* option : section.options) all += markdown_option(*option);
  }
  return all;
}

std::string markdown_strategies() {
  std::string all =
      "\n## Strategies\n\n`found_by` in the JSON result names one of these, `initial` or "
      "`simplifier`. `--without NAME` leaves out any but the first.\n\n| name | what it does | "
      "also off with |\n| --- | --- | --- |\n";
  for (const StrategyRow& row : strategy_table()) {
    all += text("| `{}` | {} | {}{}{} |\n", row.name, escape_markdown(row.summary),
                row.discrete ? "`--no-sat`" : "", row.discrete && row.post_processing ? ", " : "",
                row.post_processing ? "`--no-post`" : "");
  }
  return all;
}

std::string markdown_tuned_numbers() {
  std::string all =
      "\n## Tuned numbers\n\n`--set NAME=VALUE` changes one for an experiment. Names and values "
      "may "
      "differ between releases. Work is in units of about a nanosecond.\n\n"
      "| name | value | range | |\n| --- | ---: | --- | --- |\n";
  for (const TunedNumber& row : tuned_numbers()) {
    all += text("| `{}` | {:g} | {:g} to {:g} | {} |\n", row.name, row.value, row.least, row.most,
                escape_markdown(row.meaning));
  }
  return all;
}

}  // namespace

std::string markdown_reference() {
  std::string index =
      "# Commands\n\nWritten by `oscsat manual markdown --out docs/commands.md` from the program's "
      "options.\n\n| Command | |\n| --- | --- |\n";
  std::string commands;
  for (const CommandPage& page : command_pages()) {
    if (page.is_group()) continue;
    std::string anchor = page.path;
    std::replace(anchor.begin(), anchor.end(), ' ', '-');
    index +=
        text("| [`{}`](#{}) | {} |\n", page.path, anchor, escape_markdown(page.entry->summary));
    commands += markdown_command(page);
  }
  return index + commands + markdown_strategies() + markdown_tuned_numbers();
}

}  // namespace oscsat::cli
