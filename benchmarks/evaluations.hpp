#pragma once

// The parts that measure how often the command is right on public data. Each prints its table and returns
// its figures under a key of its own. Without its data, it says so and returns no figures.

#include <filesystem>
#include <nlohmann/json.hpp>
#include <string>

namespace proplet::bench {

using Figures = nlohmann::ordered_json;  // an object

struct Evaluation {
  std::string command;
  std::filesystem::path corpora;
  std::filesystem::path folder;  // for scratch files
  bool show_wrong = false;
};

Figures evaluate_babi(const Evaluation& evaluation, std::size_t most_stories);
/// Runs the library that the benchmark was built with, and not the command.
Figures evaluate_english(const Evaluation& evaluation, bool with_peer);
/// An empty `spacy_python` leaves the peer out.
Figures evaluate_learned(const Evaluation& evaluation, const std::string& spacy_python);
/// The part of it that times the command, on a text of so many words.
Figures time_learned(const Evaluation& evaluation, const std::string& text, std::uint64_t words,
                     const std::string& spacy_python);

}  // namespace proplet::bench
