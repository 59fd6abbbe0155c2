#include "lang/la/complete/parser.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "query/source_text.hpp"
#include "storage/base/printable.hpp"

namespace proplet::completing {
namespace {

using Role = Entry::Role;
constexpr std::size_t none = Node::none;

std::string suggestion(const Language& language, std::string_view word) {
  std::vector<std::string> words;
  for (const Entry& entry : language.entries) {
    if (entry.spelling.size() > 1) words.push_back(entry.spelling);
  }
  return word.size() > 2 ? syntax::suggestion(language.key(word), words) : "";
}

[[noreturn]] void refuse(const std::string& cause) {
  throw Error(ErrorKind::input, "ungrammatical input: " + cause);
}

class Parser {
 public:
  Parser(const Language& language, Structure words, const CompleteOptions& options, bool honours_leading)
      : language_(language),
        options_(options),
        honours_leading_(honours_leading),
        structure_(std::move(words)) {}

  Structure parse() && {
    for (; at_ < nodes_.size(); ++at_) {
      options_.cancel.throw_if_cancelled();
      const Role role = nodes_[at_].entry.role;
      if (role == Role::opening) {
        levels_.push_back({.bracket = at_});
      } else if (role == Role::closing) {
        close_bracket();
      } else if (role == Role::procedure) {
        add_procedure();
      } else {
        offer(at_);
      }
    }
    if (levels_.size() > 1) refuse(structure_.place(level().bracket) + " is not closed");
    structure_.root = only_argument();
    if (!language_.types[type(structure_.root)].features.empty())
      refuse("no procedure takes " + described(structure_.root));
    return std::move(structure_);
  }

 private:
  /// The paper's three stacks. Nothing is connected across a bracket, so each has its own.
  struct Level {
    std::size_t bracket = none;
    std::vector<std::size_t> procedures{};  // T1: not yet complete
    std::vector<std::size_t> arguments{};   // T2: not yet connected
    std::vector<std::size_t> open{};        // T3: connected to a delayed procedure before them
  };

  Level& level() { return levels_.back(); }
  [[nodiscard]] TypeId type(std::size_t node) const { return nodes_[node].entry.type; }
  [[nodiscard]] const Rule& rule(std::size_t node) const { return language_.rules[nodes_[node].entry.rule]; }
  [[nodiscard]] bool is_complete(std::size_t node) const {
    return std::ranges::count(nodes_[node].inputs, none) == 0;
  }
  [[nodiscard]] bool is_delayed(std::size_t procedure) const {
    using enum CompleteOptions::Interpretation;
    return options_.interpretation == of_grammar ? rule(procedure).is_delayed
                                                 : options_.interpretation == delayed;
  }
  [[nodiscard]] std::string described(std::size_t node) const {
    const bool is_hidden = nodes_[node].entry.role == Role::procedure;
    return (is_hidden ? "the output of " : "") + structure_.place(node);
  }

  /// The first free input of this type, or none.
  [[nodiscard]] std::size_t free_slot(std::size_t procedure, TypeId wanted) const {
    const std::vector<TypeId>& types = rule(procedure).inputs;
    for (std::size_t slot = 0; slot < types.size(); ++slot) {
      if (types[slot] == wanted && nodes_[procedure].inputs[slot] == none) return slot;
    }
    return none;
  }

  void connect(std::size_t argument, std::size_t procedure, std::size_t slot) {
    nodes_[procedure].inputs[slot] = argument;
    nodes_[argument].taker = procedure;
    // The first input of a depending procedure lives on as its output.
    if (is_delayed(procedure) && argument > procedure && !(rule(procedure).is_depending && slot == 0))
      level().open.push_back(argument);
    ends_[procedure] = at_;
  }

  void add_procedure() {
    nodes_[at_].inputs.assign(rule(at_).inputs.size(), none);
    const bool steps_in = rule(at_).is_depending && take_open_argument();
    take_free_arguments(steps_in ? ends_[nodes_[at_].inputs[0]] + 1 : 0);
    if (!is_complete(at_)) return level().procedures.push_back(at_);
    if (nodes_[at_].taker == none) offer(at_);
  }

  /// Steps in between an argument on T3 and its procedure. One that does not stand just before this word
  /// is taken only if T2 has none.
  bool take_open_argument() {
    const TypeId wanted = rule(at_).inputs[0];
    const auto fits = [&](std::size_t node) { return type(node) == wanted && is_complete(node); };
    std::vector<std::size_t>& open = level().open;
    const auto found = std::find_if(open.rbegin(), open.rend(), fits);
    if (found == open.rend()) return false;
    const std::size_t argument = *found;
    if (ends_[argument] + 1 != at_ && std::ranges::any_of(level().arguments, fits)) return false;
    open.erase(found.base(), open.end());
    open.back() = at_;
    nodes_[at_].taker = nodes_[argument].taker;
    std::ranges::replace(nodes_[nodes_[at_].taker].inputs, argument, at_);
    connect(argument, at_, 0);
    return true;
  }

  /// Takes the nearest arguments on T2 that fit, in the order in which they stand, and none before `barrier`.
  void take_free_arguments(std::size_t barrier) {
    if (honours_leading_ && rule(at_).is_leading) return;
    const std::vector<std::size_t>& waiting = level().procedures;
    const auto leader = std::find_if(waiting.rbegin(), waiting.rend(), [&](std::size_t node) {
      return honours_leading_ && rule(node).is_leading;
    });
    // What a leading procedure has passed over must not reach it by way of this one.
    const auto is_passed_over = [&](std::size_t node) {
      return leader != waiting.rend() && ends_[node] < *leader && free_slot(*leader, type(node)) != none;
    };
    std::vector<std::size_t>& arguments = level().arguments;
    std::vector<TypeId> wanted = rule(at_).inputs;
    if (nodes_[at_].inputs[0] != none) wanted.erase(wanted.begin());
    std::vector<std::size_t> taken;
    for (std::size_t i = arguments.size(); i-- > 0 && !wanted.empty() && ends_[arguments[i]] >= barrier;) {
      const auto slot = std::ranges::find(wanted, type(arguments[i]));
      if (slot == wanted.end() || is_passed_over(arguments[i])) continue;
      wanted.erase(slot);
      taken.insert(taken.begin(), arguments[i]);
      arguments.erase(arguments.begin() + static_cast<std::ptrdiff_t>(i));
    }
    for (const std::size_t argument : taken) connect(argument, at_, free_slot(at_, type(argument)));
  }

  /// Gives an argument to the newest procedure on T1 that wants it, and then likewise that one's output.
  void offer(std::size_t argument) {
    std::vector<std::size_t>& waiting = level().procedures;
    while (true) {
      ends_[argument] = at_;
      const auto taker = std::find_if(waiting.rbegin(), waiting.rend(), [&](std::size_t node) {
        return free_slot(node, type(argument)) != none;
      });
      if (taker == waiting.rend()) return level().arguments.push_back(argument);
      const std::size_t procedure = *taker;
      connect(argument, procedure, free_slot(procedure, type(argument)));
      if (!is_complete(procedure)) return;
      waiting.erase(std::next(taker).base());
      if (nodes_[procedure].taker != none) return;
      argument = procedure;
    }
  }

  void close_bracket() {
    const bool is_paired =
        levels_.size() > 1 &&
        std::ranges::count(language_.brackets, std::pair(nodes_[level().bracket].entry.spelling,
                                                         nodes_[at_].entry.spelling)) != 0;
    if (!is_paired) refuse(structure_.place(at_) + " closes nothing");
    if (level().bracket + 1 == at_) refuse("there is nothing before " + structure_.place(at_));
    const std::size_t argument = only_argument();
    levels_.pop_back();
    offer(argument);
  }

  std::size_t only_argument() {
    if (!level().procedures.empty()) {
      // A postfix procedure that waits is mostly left so by one before it.
      const std::vector<std::size_t>& waiting = level().procedures;
      const std::size_t procedure = *std::find_if(waiting.rbegin(), std::prev(waiting.rend()),
                                                  [&](std::size_t node) { return !rule(node).is_postfix; });
      const std::vector<std::size_t>& inputs = nodes_[procedure].inputs;
      const TypeId missing = rule(procedure).inputs[std::ranges::find(inputs, none) - inputs.begin()];
      refuse(fmt::format("{} is missing an argument of the type {}", structure_.place(procedure),
                         language_.types[missing].spelling()));
    }
    const std::vector<std::size_t>& arguments = level().arguments;
    if (arguments.size() == 1) return arguments[0];
    // A misspelt procedure is taken for a new variable.
    std::string hint;
    for (const std::size_t node : arguments) {
      if (hint.empty() && nodes_[node].entry.role == Role::variable)
        hint = suggestion(language_, nodes_[node].surface);
    }
    refuse(fmt::format("no procedure joins {} and {}{}", described(arguments.at(0)),
                       described(arguments.at(1)), hint));
  }

  const Language& language_;
  const CompleteOptions& options_;
  bool honours_leading_;
  Structure structure_;
  std::vector<Node>& nodes_ = structure_.nodes;
  std::vector<std::size_t> ends_ = std::vector<std::size_t>(nodes_.size());  // the last word under each node
  std::vector<Level> levels_ = {Level()};
  std::size_t at_ = 0;
};

Structure read_words(const Language& language, std::string_view text) {
  std::vector<hearing::Word> words = language.tokeniser.split(text);
  if (words.empty()) throw Error(ErrorKind::input, "the input is empty");
  if (words.size() > max_input_words)
    throw Error(ErrorKind::limit, fmt::format("one input is limited to {} words", max_input_words));
  Structure structure;
  for (hearing::Word& word : words) {
    const std::optional<Entry> entry = language.look_up(word.surface);
    const Node& node = structure.nodes.emplace_back(Node{std::move(word.surface), entry.value_or(Entry())});
    if (entry) continue;
    throw Error(ErrorKind::input,
                fmt::format("unknown word {}{}", structure.place(structure.nodes.size() - 1),
                            suggestion(language, node.surface)));
  }
  return structure;
}

}  // namespace

std::string Structure::place(std::size_t node) const {
  return fmt::format("'{:.60}' (word {})", printable(nodes[node].surface), node + 1);
}

Structure parse(const Language& language, std::string_view text, const CompleteOptions& options) {
  const Structure words = read_words(language, text);
  try {
    return Parser(language, words, options, true).parse();
  } catch (const Error& preferred) {
    if (preferred.kind() != ErrorKind::input) throw;
    try {
      return Parser(language, words, options, false).parse();
    } catch (const Error& other) {
      if (other.kind() != ErrorKind::input) throw;
    }
    throw;
  }
}

}  // namespace proplet::completing
