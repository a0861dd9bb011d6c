#include "cli/commands/help.hpp"
#include "cli/commands/manual/pages.hpp"

namespace oscsat::cli {
namespace {

/// Text that roff prints as it is, even at the start of a line.
std::string roff(std::string_view raw) {
  std::string escaped = raw.starts_with('.') ? "\\&" : "";
  for (const char letter : raw) {
    if (letter == '\\') {
      escaped += "\\e";
    } else if (letter == '-') {
      escaped += "\\-";
    } else if (letter == '\'') {
      escaped += "\\(aq";
    } else if (letter == '`') {
      escaped += "\\(ga";
    } else {
      escaped += letter;
    }
  }
  return escaped;
}

std::string roff_option(const Option& option) {
  std::string term;
  for (const std::string& name : spellings(option)) {
    term += text("{}\\f{}{}\\fR", term.empty() ? "" : ", ", option.positional() ? 'I' : 'B',
                 roff(name));
  }
  if (!option.positional() && !option.is_flag())
    term += text(" \\fI{}\\fR", roff(option.value_name));
  return text(".TP\n{}\n{}\n", term, roff(full_help(option)));
}

std::string roff_command(const CommandPage& page) {
  std::string all = text(".SH \"{0}\"\n\\fB{0}\\fR {1}\n.PP\n{2}.\n", roff(page.path),
                         roff(synopsis(*page.options)), roff(page.entry->summary));
  for (const Paragraph& paragraph : page.details()) {
    all += paragraph.verbatim ? ".IP\n.EX\n" : ".PP\n";
    for (const std::string_view line : paragraph.lines) all += roff(line) + '\n';
    if (paragraph.verbatim) all += ".EE\n";
  }
  for (const OptionSection& section : page.options->sections()) {
    all += text(".SS {}\n", roff(section.title));
    for (const Option* option : section.options) all += roff_option(*option);
  }
  return all;
}

}  // namespace

std::string man_page() {
  std::string index;
  std::string commands;
  for (const CommandPage& page : command_pages()) {
    if (page.is_group()) continue;
    index += text(".TP\n\\fB{}\\fR\n{}.\n", roff(page.path), roff(page.entry->summary));
    commands += roff_command(page);
  }
  return text(R"(.\" -*- coding: UTF-8 -*-
.TH OSCSAT 1 "" "oscsat {}" "User Commands"
.nh
.ad l
.SH NAME
oscsat \- {}
.SH SYNOPSIS
\fBoscsat\fR \fICOMMAND\fR [\fIOPTIONS\fR]
.br
\fBoscsat\fR \fIFILE\fR [\fISECONDS\fR]
.SH DESCRIPTION
\fBoscsat\fR looks for an assignment that satisfies the hard clauses of a CNF or WCNF file and
violates as little weight of its soft clauses as possible.
The second form is the call of the MaxSAT Evaluation, and stands for
\fBoscsat solve\fR \fIFILE\fR \fB\-\-exit\-codes \-\-time\-limit\fR \fISECONDS\fR.
.SH COMMANDS
{}{}.SH "EXIT STATUS"
0 on success, 1 on bad input or a failed check, and 2 on bad usage.
With \fB\-\-exit\-codes\fR: 30 for an optimum, 20 for unsatisfiable hard clauses, 10 for any other
answer and 0 for none.
.SH "SEE ALSO"
The manual in \fIshare/doc/oscsat\fR, below the prefix of the installation.
)",
              version(), roff(program().summary), index, commands);
}

}  // namespace oscsat::cli
