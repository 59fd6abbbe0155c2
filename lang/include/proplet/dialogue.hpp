#pragma once

// Telling a bank things, and asking it. Text that the grammar does not take gives a Reply with an error;
// every other failure is thrown as proplet::Error.

#include <proplet/grammar.hpp>

namespace proplet {

/// Where, when, by whom and to whom something is said.
struct Star {
  std::string space{};  // what "here" is; empty if it has no name
  std::string time{};   // as 2026-03-01 or 2026-03-01T09:30:00; if empty, the local time of each utterance
  std::string author = "user";
  std::string recipient = "PropletDB";
};

struct DialogueOptions {
  std::optional<Grammar> grammar{};    // a hear grammar; by default, english
  std::optional<Grammar> knowledge{};  // an infer grammar; by default, everyday
  bool wordnet = false;                // a thing is also all that WordNet has above its noun
  std::string document{};              // that it continues; by default, the running one
  Star star{};
  CancelToken cancel{};
  bool strict = false;  // a sentence that the rules refuse is an error, and does not go to the fallback
};

struct Reply {
  enum class Kind { statement, question, command };
  Kind kind = Kind::statement;
  std::string error{};   // why the text was refused; then nothing has been stored
  std::string answer{};  // in the grammar's language
  /// The core values that answer a question, newest first; or yes, no or maybe; or a count in digits. Empty
  /// if there are none, or none is known.
  std::vector<std::string> values{};
  std::vector<std::string> support{};     // the texts of the sentences that it rests on, oldest first
  std::vector<std::string> inferences{};  // the names of the rules of knowledge that it rests on
  std::vector<std::string> queries{};     // that the question became, in the order in which they ran
  std::string heard_by{};                 // the fallback, if it heard any of the text; its reading is a guess

  [[nodiscard]] bool ok() const { return error.empty(); }
};

/// What an imperative asks for.
struct Request {
  std::string action;
  /// By role: "object", or a preposition. Each is the context proplet that is meant, or else the first
  /// mention.
  std::multimap<std::string, Proplet> things{};
  std::vector<std::string> modifiers{};  // such as "slow" for "slowly"
};

/// It keeps a copy of the bank's handle, and all that it remembers is in the bank. One thread at a time.
class Dialogue {
 public:
  /// Returns whether it has done what was asked. What it throws passes through talk().
  using Action = std::function<bool(const Request&)>;

  explicit Dialogue(WordBank bank, DialogueOptions options = {});
  Dialogue(Dialogue&& other) noexcept;
  Dialogue& operator=(Dialogue&& other) noexcept;
  ~Dialogue();

  /// Stores a statement, answers a question, or carries out a command. Of several sentences, each has its
  /// turn, and the reply is to the last that is no statement.
  Reply talk(std::string_view text);
  /// Answers a question, and never changes the bank.
  Reply ask(std::string_view question);

  /// That of the next utterances.
  void set_star(Star star);
  /// Stores proplets as one proposition of the context area, and returns the address of the first.
  Address perceive(std::vector<Proplet> proplets);
  /// Stores a concept type, such as `[concept: square, edges: $a $a $a $a]`, in place of any of its name. A
  /// noun of the context area that matches it is of that kind.
  void define(std::string_view concept_type);
  /// `action` is a verb's core value, with any particle: "pick up". It lasts as long as this object.
  void on(const std::string& action, Action act);

 private:
  class State;
  std::unique_ptr<State> state_;
};

Reply ask(const WordBank& bank, std::string_view question, const DialogueOptions& options = {});

}  // namespace proplet
