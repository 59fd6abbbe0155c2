#include <absl/strings/str_replace.h>
#include <fmt/format.h>
#include <re2/re2.h>

#include <proplet/grammar.hpp>

#include "tools/describe/describe.hpp"

namespace proplet::tools {
namespace {

struct Offer {
  std::string words{};  // with spaces between them
  bool has_files = false;
};

/// A help text starts with the choices, if there are any, as in "tsv|csv; ...".
Offer offer_for(const ArgumentSummary& argument) {
  const std::string& value = argument.value_name;
  if (value == "NAME|FILE" || value == "GRAMMAR")
    return {fmt::to_string(fmt::join(Grammar::built_in_names(), " ")), true};
  std::string choices;
  if (RE2::PartialMatch(argument.help, R"(^(\w+(?:\|\w+)+))", &choices))
    return {absl::StrReplaceAll(choices, {{"|", " "}})};
  return {"", value == "BANK" || value == "PATH" || value == "FILE" || value == "DEST"};
}

std::string zsh_text(const std::string& text) {
  return absl::StrReplaceAll(text, {{"'", "'\\''"}, {"[", "\\["}, {"]", "\\]"}, {":", "\\:"}, {"$", "\\$"}});
}

std::string zsh_action(const Offer& offer) {
  if (offer.words.empty()) return offer.has_files ? "_files" : " ";
  return offer.has_files ? fmt::format("_alternative \"words:name:({})\" files:file:_files", offer.words)
                         : '(' + offer.words + ')';
}

std::string fish_text(const std::string& text) {
  return '\'' + absl::StrReplaceAll(text, {{"\\", "\\\\"}, {"'", "\\'"}}) + '\'';
}

}  // namespace

std::string bash_completion(const std::vector<Command>& commands) {
  std::string names;
  std::string cases;
  for (const Command& command : commands) {
    names += command.name + ' ';
    std::string options;
    std::string first_words;
    for (const ArgumentSummary& argument : summarise_arguments(command)) {
      const Offer offer = offer_for(argument);
      if (argument.names.empty()) {
        if (!offer.has_files) first_words += offer.words;
        continue;
      }
      options += argument.names.back() + ' ';
      if (argument.value_name.empty()) continue;
      for (const std::string& name : argument.names) {
        cases += fmt::format("    '{} {}') words='{}' files={} ;;\n", command.name, name, offer.words,
                             offer.has_files);
      }
    }
    if (!first_words.empty())
      cases += fmt::format("    '{0} {0}') words='{1}' files=false ;;\n", command.name, first_words);
    cases +=
        fmt::format("    '{} '*) [[ $word == -* ]] && words='{}' files=false ;;\n", command.name, options);
  }
  return fmt::format(R"(_proplet() {{
  local word=${{COMP_WORDS[COMP_CWORD]}} words='' files=true
  case "${{COMP_WORDS[1]}} ${{COMP_WORDS[COMP_CWORD - 1]}}" in
{}  esac
  ((COMP_CWORD > 1)) || words='{}--help --version' files=false
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$word"; $files && compgen -f -- "$word")
}}
complete -o filenames -F _proplet proplet
)",
                     cases, names);
}

std::string zsh_completion(const std::vector<Command>& commands) {
  std::string names;
  std::string cases;
  for (const Command& command : commands) {
    names += fmt::format("  '{}:{}'\n", command.name, zsh_text(command.summary));
    cases += fmt::format("  {}) _arguments", command.name);
    for (const ArgumentSummary& argument : summarise_arguments(command)) {
      const std::string value = argument.value_name.empty() ? ""
                                                            : fmt::format(":{}:{}", argument.value_name,
                                                                          zsh_action(offer_for(argument)));
      const std::string_view star = argument.repeats ? "*" : "";
      if (argument.names.empty()) cases += fmt::format(" \\\n    '{}{}'", star, value);
      for (const std::string& name : argument.names)
        cases += fmt::format(" \\\n    '{}{}[{}]{}'", star, name, zsh_text(argument.help), value);
    }
    cases += " ;;\n";
  }
  return fmt::format(R"(#compdef proplet
local -a names=(
{})
((CURRENT > 2)) || {{ _describe command names; return }}
shift words
((CURRENT--))
case $words[1] in
{}esac
)",
                     names, cases);
}

std::string fish_completion(const std::vector<Command>& commands) {
  std::string script;
  for (const Command& command : commands) {
    script += fmt::format("complete -c proplet -n __fish_use_subcommand -f -a {} -d {}\n", command.name,
                          fish_text(command.summary));
    for (const ArgumentSummary& argument : summarise_arguments(command)) {
      const Offer offer = offer_for(argument);
      if (argument.names.empty() && offer.words.empty()) continue;
      script += fmt::format("complete -c proplet -n '__fish_seen_subcommand_from {}'", command.name);
      for (const std::string& name : argument.names)
        script += name.starts_with("--") ? " -l " + name.substr(2) : " -s " + name.substr(1);
      if (!argument.names.empty() && !argument.value_name.empty()) script += offer.has_files ? " -r" : " -x";
      if (!offer.words.empty()) script += " -a " + fish_text(offer.words);
      script += " -d " + fish_text(argument.help) + '\n';
    }
  }
  return script;
}

}  // namespace proplet::tools
