#include "lang/meaning/facts/fact.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace proplet::inference {

const Term* Terms::intern(const std::string& key, Term&& term) {
  return &terms_.try_emplace(key, std::move(term)).first->second;
}

const Term* Terms::word(std::string_view text) {
  return intern(fmt::format("word {}", text), {.core = std::string(text)});
}

const Term* Terms::name(const std::string& text) {
  return intern("name " + text, {.kind = Term::Kind::thing, .core = text, .is_name = true});
}

const Term* Terms::list(std::vector<const Term*> items) {
  std::string key = "list";
  for (const Term* item : items) key += fmt::format(" {}", static_cast<const void*>(item));
  return intern(key, {.kind = Term::Kind::list, .items = std::move(items)});
}

const Term* Terms::anything() { return intern("anything", {.kind = Term::Kind::anything}); }

bool Moment::before(const Moment& other) const {
  const std::int64_t head_start = day_told && other.day_told ? *day_told - *other.day_told : 0;
  return std::tuple(head_start + days_later, hour, sentence, place) <
         std::tuple(std::int64_t{other.days_later}, other.hour, other.sentence, other.place);
}

void Evidence::add(const Evidence& other) {
  for (const Prn prn : other.sentences) {
    const auto place = std::ranges::lower_bound(sentences, prn);
    if (place == sentences.end() || *place != prn) sentences.insert(place, prn);
  }
  for (const std::string_view rule : other.rules) {
    if (std::ranges::find(rules, rule) == rules.end()) rules.push_back(rule);
  }
}

const Term* Fact::term(std::string_view name) const {
  const auto found = std::ranges::find(roles, name, &Role::name);
  return found == roles.end() ? nullptr : found->term;
}

}  // namespace proplet::inference
