// Interpretation: runs the procedures of a structure, and keeps the variables.

#include <fmt/format.h>

#include <algorithm>

#include "lang/la/complete/generator.hpp"
#include "lang/la/complete/procedures.hpp"
#include "lang/la/complete/proplets.hpp"
#include "lang/lag/compiled.hpp"
#include "storage/base/text.hpp"

namespace proplet {
namespace {

using completing::Entry;
using completing::Node;
using completing::Structure;
using Result = Completion::Result;

struct Variable {
  completing::TypeId type = 0;
  Result value{};
};
using Variables = std::map<std::string, Variable>;

std::string text_of(const Result& value) {
  return value ? fmt::to_string(fmt::join(*value, " ")) : "VALUE UNKNOWN";
}

/// Each procedure after its inputs, and those from left to right.
std::vector<std::size_t> order_of_execution(const Structure& structure) {
  std::vector<std::size_t> order;
  for (std::vector<std::size_t> pending = {structure.root}; !pending.empty();) {
    order.push_back(pending.back());
    pending.pop_back();
    std::ranges::copy(structure.nodes[order.back()].inputs, std::back_inserter(pending));
  }
  std::ranges::reverse(order);
  return order;
}

}  // namespace

struct Completer::State {
  Grammar grammar;
  const completing::Language& language;
  CompleteOptions options;
  std::map<std::string, Procedure> procedures{};
  Variables variables{};

  Completion evaluate(std::string_view input, WordBank* bank) {
    try {
      const std::string text = text::nfc(input);
      const Structure structure = completing::parse(language, text, options);
      Variables met;
      std::vector<Result> values = interpret(structure, met);
      std::optional<Transaction> transaction;
      if (bank != nullptr) transaction = bank->begin();
      Completion completion{
          .value = values[structure.root],
          .structure = to_sentence(language, structure, values, transaction ? transaction->next_prn() : 1)};
      completion.structure.meta = {{"text", hearing::line_of(text, language.tokeniser.split(text))}};
      if (transaction) {
        transaction->continue_document(grammar.name());
        transaction->append(completion.structure);
        transaction->commit();
      }
      for (auto& [name, variable] : met) variables[name] = std::move(variable);
      return completion;
    } catch (const Error& error) {
      if (error.kind() != ErrorKind::input && error.kind() != ErrorKind::limit) throw;
      return {error.what()};
    }
  }

  /// The value of each node. `met` takes the input's variables, so that a failure changes none.
  std::vector<Result> interpret(const Structure& structure, Variables& met) const {
    std::vector<Result> values(structure.nodes.size());
    for (const std::size_t at : order_of_execution(structure)) {
      options.cancel.throw_if_cancelled();
      const Entry& entry = structure.nodes[at].entry;
      if (entry.role == Entry::Role::constant) {
        values[at] = Result({entry.spelling});
      } else if (entry.role == Entry::Role::variable) {
        const auto known = variables.find(entry.spelling);
        values[at] =
            met.try_emplace(entry.spelling, known == variables.end() ? Variable{entry.type} : known->second)
                .first->second.value;
      } else if (entry.role == Entry::Role::procedure) {
        values[at] = execute(structure, at, values, met);
      }
    }
    return values;
  }

  Result execute(const Structure& structure, std::size_t at, std::vector<Result>& values,
                 Variables& met) const {
    const Node& node = structure.nodes[at];
    std::vector<Argument> arguments;
    for (const std::size_t input : node.inputs) {
      const Entry& entry = structure.nodes[input].entry;
      arguments.push_back({entry.role == Entry::Role::procedure ? "" : entry.spelling, values[input],
                           entry.role == Entry::Role::variable});
    }
    Result output;
    try {
      output = procedure(node.entry.procedure)(arguments);
    } catch (const Error& error) {
      if (error.kind() != ErrorKind::input) throw;
      throw Error(ErrorKind::input, fmt::format("{}: {}", structure.place(at), error.what()));
    }
    for (std::size_t slot = 0; slot < std::min(arguments.size(), node.inputs.size()); ++slot) {
      const std::size_t input = node.inputs[slot];
      const Entry& entry = structure.nodes[input].entry;
      if (entry.role == Entry::Role::variable && arguments[slot].value != values[input])
        met[entry.spelling].value = values[input] = arguments[slot].value;
    }
    return output;
  }

  [[nodiscard]] const Procedure& procedure(const std::string& name) const {
    if (const auto own = procedures.find(name); own != procedures.end()) return own->second;
    if (const completing::BuiltIn* built_in = completing::find_built_in(name)) return built_in->run;
    throw Error(ErrorKind::input,
                fmt::format("the procedure {} is not built in, and no program has defined it", name));
  }
};

std::string Completion::text() const { return text_of(value); }

Completer::Completer(const Grammar& grammar, CompleteOptions options)
    : state_(new State{grammar, *grammar::Compiled::of(grammar, Grammar::Kind::complete).complete,
                       std::move(options)}) {}
Completer::Completer(Completer&& other) noexcept = default;
Completer& Completer::operator=(Completer&& other) noexcept = default;
Completer::~Completer() = default;

void Completer::define(const std::string& name, Procedure procedure) {
  if (!procedure) throw Error(ErrorKind::input, fmt::format("the procedure {} is empty", name));
  const std::vector<Entry>& entries = state_->language.entries;
  if (name.empty() || std::ranges::find(entries, name, &Entry::procedure) == entries.end()) {
    throw Error(ErrorKind::input,
                fmt::format("the grammar {} has no line does {}", state_->grammar.name(), name));
  }
  state_->procedures[name] = std::move(procedure);
}

Completion Completer::evaluate(std::string_view input) { return state_->evaluate(input, nullptr); }

Completion Completer::evaluate(std::string_view input, WordBank& bank) {
  return state_->evaluate(input, &bank);
}

std::string Completer::generate(std::uint64_t seed) const {
  return completing::generate(state_->language, seed);
}

std::vector<std::string> Completer::rules() const {
  const completing::Language& language = state_->language;
  std::vector<std::string> lines;
  for (const completing::Rule& rule : language.rules) {
    std::string line = rule.is_depending ? "depending" : "nondepending";
    for (const completing::TypeId input : rule.inputs) line += ' ' + language.types[input].spelling();
    lines.push_back(fmt::format("{} -> {{{}}} -> {}", line, fmt::join(rule.words, " "),
                                language.types[rule.output].spelling()));
  }
  return lines;
}

std::vector<Completer::Word> Completer::lexicon() const {
  const completing::Language& language = state_->language;
  const auto type = [&](completing::TypeId id) { return language.types[id].spelling(); };
  std::vector<Word> words;
  Variables variables = state_->variables;
  for (const Entry& entry : language.entries) {
    if (entry.role == Entry::Role::procedure)
      words.push_back({entry.spelling, "procedure", type(entry.type), entry.procedure});
    if (entry.role == Entry::Role::constant)
      words.push_back({entry.spelling, "argument", type(entry.type), entry.spelling});
    if (entry.role == Entry::Role::dummy)
      words.push_back({entry.spelling, "argument", type(entry.type), text_of({})});
    if (entry.role == Entry::Role::variable) variables.try_emplace(entry.spelling, Variable{entry.type});
  }
  for (const auto& [name, variable] : variables)
    words.push_back({name, "variable", type(variable.type), text_of(variable.value)});
  return words;
}

}  // namespace proplet
