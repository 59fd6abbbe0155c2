// An absorbed word has left a value such as `det: the` or `aux: have` in its host, on which it then depends.

#include <algorithm>
#include <array>
#include <numeric>

#include "lang/corpus/export/text_words.hpp"
#include "lang/io/text/characters.hpp"
#include "lang/io/text/pieces.hpp"
#include "lang/la/hear/proplets.hpp"
#include "lang/lag/compiled.hpp"
#include "storage/base/text.hpp"

namespace proplet::corpus::conllu {
namespace {

struct Function {
  std::string_view attribute;
  std::string_view upos;
  std::string_view deprel;
};

constexpr std::array<Function, 9> functions = {{
    {"det", "DET", "det"},
    {"case", "ADP", "case"},
    {"aux", "AUX", "aux"},
    {"mark", "SCONJ", "mark"},
    {"cc", "CCONJ", "cc"},
    {"preconj", "CCONJ", "cc:preconj"},
    {"expl", "PRON", "expl"},
    {"relative", "PRON", "dep"},
    {"stranded", "ADP", "dep"},
}};

/// The word in small letters, and what the lexicon makes of it: "have" for "has".
std::vector<std::string> lemmas_of(const std::string& surface) {
  const hearing::Program& english = *grammar::Compiled::of(Grammar::built_in("english")).hear;
  std::vector<std::string> lemmas = {text::lower(surface)};
  const auto found = english.entries_by_surface.find(lemmas.front());
  if (found == english.entries_by_surface.end()) return lemmas;
  for (const std::size_t index : found->second) {
    const hearing::Node& entry = english.entries[index];
    lemmas.push_back(hearing::core_of(entry, english.symbols));
    for (const Function& function : functions) {
      const std::optional<hearing::Attribute> attribute = english.find_attribute(function.attribute);
      if (attribute && !entry[*attribute].empty())
        lemmas.push_back(hearing::text_of(entry[*attribute][0], english.symbols));
    }
  }
  return lemmas;
}

bool is_punctuation(std::string_view word) {
  for (prose::Character next; !word.empty(); word.remove_prefix(next.bytes)) {
    next = prose::first_character(word);
    if (prose::is_alphanumeric(next.code)) return false;
  }
  return true;
}

/// As in Universal Dependencies, the first dependent of an elided word takes its place in the tree. Returns
/// for each word the one that stands for it.
std::vector<std::size_t> promote_over_elided(const Sentence& heard, std::vector<Proplet>& words) {
  std::vector<std::size_t> heirs(words.size());
  std::iota(heirs.begin(), heirs.end(), 0);
  for (std::size_t index = 0; index < words.size(); ++index) {
    if (!is_elided(heard.proplets[index])) continue;
    std::uint32_t heir = 0;
    for (Proplet& word : words) {
      if (word.head != words[index].wrn) continue;
      word.head = heir != 0 ? heir : words[index].head;
      if (heir != 0) continue;
      word.set("rel", words[index].values("rel"));
      heir = word.wrn;
    }
    words[index].head = 0;
    if (heir != 0) std::ranges::replace(heirs, index, std::size_t{heir - 1});
  }
  return heirs;
}

class TreeFiller {
 public:
  TreeFiller(const Sentence& heard, const std::vector<TextWord>& words, Sentence& treebank)
      : heard_(heard), words_(words), out_(words.size()) {
    const std::vector<std::size_t> heirs = promote_over_elided(heard, treebank.proplets);
    hosts_.resize(heirs.size());
    for (std::size_t at = 0; at < words.size(); ++at) {
      if (!words[at].proplet || (at > 0 && words[at - 1].proplet == words[at].proplet)) continue;
      hosts_[*words[at].proplet] = places_.size();
      places_.push_back(at);
    }
    traces_.resize(places_.size());
    for (const std::size_t at : places_) {
      Proplet& word = out_[at] = std::move(treebank.proplets[*words[at].proplet]);
      if (word.head != 0) word.head = number_of(hosts_[word.head - 1]);
    }
    for (std::size_t index = 0; index < heirs.size(); ++index) {
      if (!is_elided(heard.proplets[heirs[index]])) find_traces(heard.proplets[index], hosts_[heirs[index]]);
    }
  }

  std::vector<Proplet> fill(bool has_tree) && {
    const std::string_view text = heard_.meta_value("text");
    if (has_tree) keep_one_root();
    std::size_t next = 0;  // the first host after the word
    for (std::size_t at = 0; at < words_.size(); ++at) {
      const auto [begin, end] = words_[at].span;
      const std::string form(text.substr(begin, end - begin));
      if (next < places_.size() && places_[next] == at) {
        ++next;
      } else {
        out_[at] = {"fw", form};
        tag(at, is_punctuation(form) ? "PUNCT" : "X");
        if (has_tree) attach(at, next);
      }
      out_[at].wrn = static_cast<std::uint32_t>(at + 1);
      out_[at].set("sur", {Value::plain(form)});
      if (end < text.size() && text[end] != ' ') out_[at].set("misc.SpaceAfter", {Value::plain("No")});
    }
    return std::move(out_);
  }

 private:
  /// One word of a value such as `case: "in front of"`.
  struct Trace {
    const Function* function;
    std::string word;
  };

  [[nodiscard]] std::uint32_t number_of(std::size_t host) const {
    return static_cast<std::uint32_t>(places_[host] + 1);
  }
  void tag(std::size_t at, std::string_view upos) { out_[at].set("upos", {Value::plain(std::string(upos))}); }

  void depend(std::size_t at, std::uint32_t head, std::string_view deprel) {
    out_[at].head = head;
    out_[at].set("rel", {Value::plain(std::string(deprel))});
  }

  void find_traces(const Proplet& proplet, std::size_t host) {
    for (const Function& function : functions) {
      for (const Value& value : proplet.values(function.attribute)) {
        if (value.kind != Value::Kind::plain) continue;
        for (const std::string_view word : Pieces(value.text, ' '))
          traces_[host].push_back({&function, text::lower(word)});
      }
    }
  }

  void keep_one_root() {
    for (const std::size_t at : places_) {
      if (out_[at].head != 0) continue;
      if (root_ != 0) depend(at, root_, "parataxis");
      if (root_ == 0) root_ = static_cast<std::uint32_t>(at + 1);
    }
  }

  void attach(std::size_t at, std::size_t next) {
    const TextWord& word = words_[at];
    const bool is_mark = is_punctuation(word.surface);
    if (word.proplet) return depend(at, number_of(hosts_[*word.proplet]), is_mark ? "punct" : "flat");
    if (!word.is_aside && attach_to_host(at, next)) return;
    depend(at, top_beside(at, next), is_mark ? "punct" : "dep");
  }

  /// The host is the nearest proplet with a trace of the word. It mostly follows, but a genitive's precedes.
  bool attach_to_host(std::size_t at, std::size_t next) {
    constexpr std::size_t reach = 40;
    const std::vector<std::string> lemmas = lemmas_of(words_[at].surface);
    const auto take_trace = [&](std::size_t host, std::string_view only) {
      std::vector<Trace>& traces = traces_[host];
      const auto trace = std::ranges::find_if(traces, [&](const Trace& one) {
        return (only.empty() || one.function->attribute == only) && std::ranges::count(lemmas, one.word) > 0;
      });
      if (trace == traces.end()) return false;
      depend(at, number_of(host), trace->function->deprel);
      tag(at, only.empty() ? trace->function->upos : "PART");
      out_[at].core = trace->word;
      traces.erase(trace);
      return true;
    };
    if (next > 0 && words_[at].surface.starts_with('\'') && take_trace(next - 1, "case")) return true;
    if (is_punctuation(words_[at].surface) && words_[at].surface != "&") return false;
    for (std::size_t host = next; host < std::min(places_.size(), next + reach); ++host) {
      if (take_trace(host, "")) return true;
    }
    for (std::size_t host = next; host-- > next - std::min(next, reach);) {
      if (take_trace(host, "")) return true;
    }
    return false;
  }

  /// The head of the largest phrase that begins after the word, or else that ends before it, so that no
  /// branch is crossed. At either end of the sentence it is the root.
  [[nodiscard]] std::uint32_t top_beside(std::size_t at, std::size_t next) const {
    if (next == 0 || next == places_.size()) return root_;
    const auto climb = [&](std::uint32_t number, bool is_after) {
      for (std::uint32_t head = 0; (head = out_[number - 1].head) != 0 && (head > at) == is_after;)
        number = head;
      return number;
    };
    const std::uint32_t after = climb(number_of(next), true);
    const std::uint32_t before = climb(number_of(next - 1), false);
    const bool closes =
        prose::is_closing_bracket(prose::first_code(words_[at].surface)) || words_[at].is_aside;
    const std::uint32_t near = closes ? before : after;
    return out_[near - 1].head != 0 ? near : (closes ? after : before);
  }

  const Sentence& heard_;
  const std::vector<TextWord>& words_;
  std::vector<Proplet> out_;                // one for each word
  std::vector<std::size_t> hosts_;          // of each proplet that is not elided, its index among those
  std::vector<std::size_t> places_;         // of each host, its first word
  std::vector<std::vector<Trace>> traces_;  // of each host, those that no word has claimed
  std::uint32_t root_ = 0;
};

}  // namespace

void add_absorbed_words(const Sentence& heard, const std::vector<TextWord>& words, bool has_tree,
                        Sentence& treebank) {
  treebank.proplets = TreeFiller(heard, words, treebank).fill(has_tree);
}

}  // namespace proplet::corpus::conllu
