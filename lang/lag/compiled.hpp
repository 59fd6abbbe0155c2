#pragma once

#include <map>
#include <mutex>
#include <proplet/grammar.hpp>

#include "lang/lag/definition.hpp"

namespace proplet::hearing {
struct Program;
}  // namespace proplet::hearing
namespace proplet::speaking {
struct Program;
}  // namespace proplet::speaking

namespace proplet::meaning {
struct Lift;
}  // namespace proplet::meaning

namespace proplet::inference {
struct Knowledge;
struct Phrasebook;
}  // namespace proplet::inference

namespace proplet::completing {
struct Language;
}  // namespace proplet::completing

namespace proplet::prose {
class Annotator;
struct Conventions;
}  // namespace proplet::prose

namespace proplet::words {
class Vocabulary;
}  // namespace proplet::words

namespace proplet::grammar {

/// What is behind a Grammar: its definition, and the program of its kind.
struct Compiled {
  /// Reads and compiles a grammar of any kind, which only the top layer can.
  using Loader = std::shared_ptr<const Compiled> (*)(std::string_view name,
                                                     const std::filesystem::path& beside,
                                                     std::optional<Grammar::Kind> kind);
  struct Named {
    std::mutex mutex;
    std::map<std::pair<std::string, Grammar::Kind>, Grammar> grammars;
  };

  Definition definition;
  Loader load = nullptr;
  std::shared_ptr<Named> named = std::make_shared<Named>();  // those that named_in() has loaded
  std::shared_ptr<const words::Vocabulary> vocabulary{};     // of a hear grammar
  /// A hear grammar has either rules or an annotator.
  std::shared_ptr<const hearing::Program> hear{};
  std::shared_ptr<const prose::Annotator> annotator{};
  /// Of a hear grammar that hears open text, which is one with a `sentence-end` line.
  std::shared_ptr<const prose::Conventions> conventions{};
  std::shared_ptr<const syntax::ThinkGrammar> think{};
  std::shared_ptr<const speaking::Program> speak{};
  std::shared_ptr<const inference::Knowledge> infer{};
  std::shared_ptr<const inference::Phrasebook> dialogue{};
  std::shared_ptr<const completing::Language> complete{};
  std::shared_ptr<const meaning::Lift> lift{};
  std::vector<std::string> warnings{};  // for Grammar::check, each with its place
  std::size_t lexical_entries = 0;
  // Of a learned grammar, for Grammar::check.
  std::size_t learned_rules = 0;
  std::vector<std::string> provenance{};

  static const Compiled& of(const Grammar& grammar);
  /// Throws an input error unless the grammar is of this kind.
  static const Compiled& of(const Grammar& grammar, Grammar::Kind kind);
  /// The grammar that a line of this one names, as in `think NAME`: a file beside it, or else built in.
  [[nodiscard]] Grammar named_in(const Line& line, Grammar::Kind kind) const;
};

/// Throws an input error if the first line names no kind.
Grammar::Kind kind_of(const Definition& definition);
void require_kind(const Definition& definition, Grammar::Kind kind);

// Each fills in its program, or throws an input error with file, line and cause.
void compile_hear(Compiled& grammar);
/// For a hear grammar that has a `model` line in place of rules.
void compile_model(Compiled& grammar);
void compile_think(Compiled& grammar);
void compile_speak(Compiled& grammar);
void compile_infer(Compiled& grammar);
void compile_dialogue(Compiled& grammar);
void compile_complete(Compiled& grammar);
void compile_lift(Compiled& grammar);

}  // namespace proplet::grammar
