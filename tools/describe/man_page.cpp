#include <absl/strings/str_replace.h>
#include <fmt/format.h>

#include <proplet/word_bank.hpp>

#include "tools/describe/describe.hpp"

namespace proplet::tools {
namespace {

constexpr std::string_view head = R"(.TH PROPLET 1 "" "PropletDB {}" "User Commands"
.SH NAME
proplet \- store, search and question treebanks and English text
.SH SYNOPSIS
.B proplet
.I COMMAND
.RI [ ARGUMENT ...]
.SH DESCRIPTION
PropletDB keeps each word as a proplet, a flat set of attributes with links to other proplets.
A BANK is a folder, which the first write makes; \fB:memory:\fR is a scratch bank.
A query is proplets with holes in them, and then what to do with the matches:
.PP
.EX
[verb: eat, arg: $who $what] count by $what limit 10
.EE
.PP
Results go to standard output, and progress and messages to standard error.
.SH COMMANDS
)";

constexpr std::string_view tail = R"(.SH EXIT STATUS
0 if done, also with no match; 1 for bad input or a failure; 2 for a wrong call.
.SH SEE ALSO
The tutorial and the reference, in \fIshare/doc/proplet/docs\fR under the installation's prefix.
)";

std::string roff(const std::string& text) {
  return "\\&" + absl::StrReplaceAll(text, {{"\\", "\\e"}, {"-", "\\-"}, {"'", "\\(aq"}, {"\"", "\\(dq"}});
}

}  // namespace

std::string man_page(const std::vector<Command>& commands) {
  std::string page = fmt::format(head, version());
  for (const Command& command : commands) {
    std::string usage = "proplet " + command.name;
    std::string entries;
    for (const ArgumentSummary& argument : summarise_arguments(command)) {
      const std::string names = fmt::to_string(fmt::join(argument.names, ", "));
      if (names.ends_with("--help")) continue;
      const std::string value = argument.value_name + (argument.repeats && names.empty() ? "..." : "");
      if (names.empty()) usage += argument.is_required ? ' ' + value : " [" + value + ']';
      entries += fmt::format(".TP\n\\fB{}\\fR{}\\fI{}\\fR\n{}\n", roff(names),
                             names.empty() || value.empty() ? "" : " ", roff(value), roff(argument.help));
    }
    page += fmt::format(".SS \"{}\"\n{}.\n{}.PP\n.EX\n", roff(usage), roff(command.summary), entries);
    for (const std::string& example : command.examples) page += roff("proplet " + example) + '\n';
    page += ".EE\n";
  }
  return page.append(tail);
}

}  // namespace proplet::tools
