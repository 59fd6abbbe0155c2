#pragma once

#include <proplet/proplet.hpp>

#include <algorithm>

#include "tests/support.hpp"

namespace proplet::testing {

/// CoNLL-U from text whose word lines have spaces between their cells.
inline std::string tabbed(std::string_view spaced) {
  std::istringstream lines{std::string(spaced)};
  std::string text;
  for (std::string line; std::getline(lines, line); text += line + '\n') {
    if (!line.starts_with('#')) std::replace(line.begin(), line.end(), ' ', '\t');
  }
  return text;
}

inline std::string replaced(std::string text, std::string_view from, std::string_view to) {
  REQUIRE(text.find(from) != std::string::npos);
  for (auto at = text.find(from); at != std::string::npos; at = text.find(from, at + to.size())) {
    text.replace(at, from.size(), to);
  }
  return text;
}

inline std::string repeated(std::string_view text, std::size_t times) {
  std::string result;
  while (times-- > 0) result += text;
  return result;
}

/// Two sentences in ten lines, with one letter that is not ASCII.
inline const std::string two_sentences = tabbed(
    "# sent_id = 1\n"
    "# text = Zoé sleeps\n"
    "1 Zoé Zoé PROPN _ Number=Sing 2 nsubj _ _\n"
    "2 sleeps sleep VERB _ _ 0 root _ _\n"
    "\n"
    "# sent_id = 2\n"
    "# text = Dogs bark\n"
    "1 Dogs dog NOUN _ Number=Plur 2 nsubj _ _\n"
    "2 bark bark VERB _ _ 0 root _ _\n"
    "\n");

/// A scratch bank that keeps the notices of its loads.
struct ScratchCorpus {
  ScratchCorpus() {
    options.notice = [this](const std::string& notice) { notices += notice + '\n'; };
  }
  explicit ScratchCorpus(std::string_view content) : ScratchCorpus() { add(content); }
  ScratchCorpus(const ScratchCorpus&) = delete;
  ScratchCorpus& operator=(const ScratchCorpus&) = delete;
  ~ScratchCorpus() = default;

  LoadSummary add(std::string_view content, const std::string& name = "a.conllu") {
    return load_text(bank, content, name, options);
  }

  [[nodiscard]] std::string exported(const ExportOptions& how = {}) const {
    std::ostringstream out;
    export_corpus(bank.snapshot(), out, how);
    return out.str();
  }

  [[nodiscard]] std::vector<Sentence> sentences() const {
    std::vector<Sentence> all;
    bank.snapshot().for_each_sentence([&](const Sentence& sentence) {
      all.push_back(sentence);
      return true;
    });
    return all;
  }

  /// The first proplet with this core value.
  [[nodiscard]] Proplet word(std::string_view core) const { return bank.snapshot().cursor(core).proplet(); }

  /// Its values, separated by spaces.
  [[nodiscard]] std::string values(std::string_view core, std::string_view attribute) const {
    const Proplet proplet = word(core);
    std::string joined;
    for (const Value& value : proplet.values(attribute)) joined += (joined.empty() ? "" : " ") + value.text;
    return joined;
  }

  WordBank bank = WordBank::open(":memory:");
  LoadOptions options;
  std::string notices;
};

/// The message of the Error that `work` must throw.
template <class Work>
std::string message_of(Work work, ErrorKind kind = ErrorKind::input) {
  try {
    work();
  } catch (const Error& error) {
    CHECK_MESSAGE(error.kind() == kind, error.what());
    return error.what();
  }
  FAIL_CHECK("no error was thrown");
  return {};
}

inline std::string load_error(std::string_view content, ErrorKind kind = ErrorKind::input) {
  return message_of([&] { ScratchCorpus().add(content); }, kind);
}

inline void check_mentions(const std::string& message, const std::string& part) {
  CHECK_MESSAGE(message.find(part) != std::string::npos, "expected <", part, "> in <", message, ">");
}

}  // namespace proplet::testing
