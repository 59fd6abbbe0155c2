#include <fmt/core.h>

#include "lang/io/text/pieces.hpp"
#include "lang/io/text/text_input.hpp"
#include "lang/la/learn/train/tables.hpp"
#include "storage/base/text.hpp"

namespace proplet::learning {
namespace {

constexpr std::size_t most_hints = UINT16_MAX;
constexpr std::size_t most_hints_of_form = 64;
constexpr std::size_t most_forms = 5'000'000;

class LexiconBuilder {
 public:
  void read(corpus::TextInput& input, const CancelToken& cancel) {
    while (const auto line = input.read_line()) {
      cancel.throw_if_cancelled();
      const auto fail = [&](ErrorKind kind, std::string_view cause) {
        throw Error(kind, fmt::format("{}:{}: {}", input.name(), input.line_number(), cause));
      };
      const std::string normal = text::nfc(*line);
      std::vector<std::string_view> cells;
      for (const std::string_view cell : corpus::Pieces(normal, '\t')) cells.push_back(corpus::trimmed(cell));
      if (corpus::trimmed(normal).empty() || normal.starts_with("# ")) continue;
      if (cells.size() < 3 || cells[0].empty() || cells[1].empty() || cells[2].empty())
        fail(ErrorKind::input, "expected a form, its lemma and its UPOS, with tabs between them");
      add(cells);
      if (numbers_.size() > most_hints)
        fail(ErrorKind::limit,
             fmt::format("a lexicon is limited to {} different hints and inflections", most_hints));
      if (forms_.size() > most_forms)
        fail(ErrorKind::limit, fmt::format("a lexicon is limited to {} forms", most_forms));
    }
  }

  void write(ModelWriter& writer) const {
    std::vector<std::string> hints(numbers_.size());
    for (const auto& [hint, number] : numbers_) hints[number] = hint;
    std::map<std::set<std::uint16_t>, std::uint32_t> places;
    std::vector<std::uint16_t> entries;
    std::map<Key, std::uint32_t> forms;
    for (const auto& [key, entry] : forms_) {
      const auto [place, is_new] = places.try_emplace(entry, entries.size());
      forms[key] = place->second;
      if (!is_new) continue;
      entries.push_back(static_cast<std::uint16_t>(entry.size()));
      entries.insert(entries.end(), entry.begin(), entry.end());
    }
    writer.set_lines("lexicon.hints", hints);
    writer.set("lexicon.entries", entries);
    KeyTable::write(forms, "lexicon.forms", writer);
  }

 private:
  void add(std::span<const std::string_view> cells) {
    const Letters form(cells[0]);
    const Letters lemma(cells[1]);
    std::set<std::uint16_t>& entry = forms_[Lexicon::form_key(form.folded)];
    const auto add_hint = [&](std::string_view hint) {
      if (hint.empty() || entry.size() == most_hints_of_form) return;
      entry.insert(
          static_cast<std::uint16_t>(numbers_.try_emplace(std::string(hint), numbers_.size()).first->second));
    };
    add_hint(fmt::format("{}\t{}", cells[2], Edit::between(form.folded, lemma.folded).spelt()));
    add_hint(cells[2]);
    if (lemma.classes.front() == 'A') add_hint(Lexicon::hint_of_capital(cells[2]));
    std::ranges::for_each(cells.subspan(3), add_hint);
  }

  std::map<std::string, std::size_t> numbers_;
  std::map<Key, std::set<std::uint16_t>> forms_;
};

}  // namespace

void write_lexicon(const TrainOptions& options, ModelWriter& writer) {
  LexiconBuilder builder;
  if (!options.lexicon.empty()) {
    corpus::TextInput input = corpus::TextInput::open(options.lexicon, {}, options.notice, options.cancel);
    builder.read(input, options.cancel);
  }
  builder.write(writer);
}

}  // namespace proplet::learning
