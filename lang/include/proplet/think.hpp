#pragma once

// LA-think: moving through a bank by the rules of a grammar. Failures are thrown as proplet::Error.

#include <proplet/grammar.hpp>
#include <proplet/query.hpp>

namespace proplet {

namespace statements {
class ThinkRun;
}  // namespace statements

/// A mark that a rule has put on one value. Marks live in the navigation, never in the bank.
struct Mark {
  Address proplet;
  std::string attribute;
  std::size_t index = 0;  // of the value in its list
  bool is_end = false;
};

/// A cursor that a think grammar moves. It keeps its snapshot alive. One thread at a time.
class Navigation {
 public:
  /// Compiles the grammar for this bank. Of the options, it uses parameters, cancel, timeout and idle_steps.
  Navigation(const Snapshot& snapshot, const Grammar& grammar, const QueryOptions& options = {});
  Navigation(Navigation&& other) noexcept;
  Navigation& operator=(Navigation&& other) noexcept;
  ~Navigation();

  /// Forgets all marks and activates this proplet. False if there is none, or if no start state matches it.
  bool start(Address address);
  /// Applies the first rule of the current package that matches. False if none does.
  bool next();
  /// Applies rules until one activates a proplet for the first time, which is then reached().
  bool next_new();

  /// How many rules have been applied since the start.
  [[nodiscard]] std::uint64_t step() const;
  /// The name of the last one; "start" at step 0.
  [[nodiscard]] const std::string& rule() const;
  /// The proplet that its next-proplet pattern matched; at step 0, the start.
  [[nodiscard]] Address reached() const;
  /// Its output position, from which the next rule starts.
  [[nodiscard]] Address position() const;
  [[nodiscard]] std::vector<Mark> marks() const;
  /// Whether the last rule hands over to LA-speak.
  [[nodiscard]] bool activates_speech() const;
  /// The index of the first final state that the navigation is in now.
  [[nodiscard]] std::optional<std::size_t> final_state();

 private:
  std::unique_ptr<statements::ThinkRun> run_;
};

}  // namespace proplet
