#include "lang/meaning/sentence/lifted_proplets.hpp"

#include <algorithm>

#include "lang/io/conllu/relations.hpp"
#include "lang/io/conllu/residue.hpp"
#include "storage/write/sentence_shape.hpp"

namespace proplet::meaning {
namespace {

using grammar::Concept;

Value link_to(const Proplet& proplet) { return Value::link(proplet.core, proplet.address()); }

Sentence without_proplets(const Sentence& tree) {
  return {.proplets = {},
          .meta = tree.meta,
          .number = tree.number,
          .document_number = tree.document_number,
          .document = tree.document};
}

/// The nearest proplet at or above this one that opens a proposition, or else the root.
const Concept& opener_of(grammar::Content& content, Concept& word) {
  Concept* at = &word;
  // Faulty rules may have closed a ring of heads.
  for (std::size_t steps = 0; steps < content.all().size() && at->values("opens").empty(); ++steps) {
    const grammar::Values head = at->values("head");
    Concept* above = head.empty() ? nullptr : content.find(head.front().value.target);
    if (above == nullptr) break;
    at = above;
  }
  return *at;
}

/// The new address of each proplet that is left, by its old one.
std::map<Address, Address> new_addresses(grammar::Content& content, Numbers numbers) {
  std::map<Address, Address> addresses;
  std::map<const Concept*, Prn> propositions;
  for (Concept* word : content.activated()) {
    const Prn prn =
        propositions.try_emplace(&opener_of(content, *word), propositions.size() + 1).first->second;
    const Address old = word->proplet->address();
    addresses[old] = {numbers == Numbers::from_one ? prn : old.prn, old.wrn};
  }
  return addresses;
}

}  // namespace

bool has_tree(const Sentence& sentence) {
  return !corpus::conllu::Residue(sentence.source).has(corpus::conllu::Flag::no_tree);
}

Sentence words_to_lift(const Sentence& tree) {
  Sentence words = without_proplets(tree);
  words.proplets = tree.proplets;
  std::vector<Proplet>& all = words.proplets;
  for (std::size_t i = 0; i < all.size(); ++i) {
    std::erase_if(all[i].features, [](const Feature& feature) {
      return corpus::conllu::is_link_attribute(feature.attribute);
    });
    if (i > 0) all[i].set("left", {link_to(all[i - 1])});
    if (i + 1 < all.size()) all[i].set("right", {link_to(all[i + 1])});
  }
  for (const Proplet& head : tree.proplets) {
    for (const auto& [attribute, values] : head.features) {
      const bool leads_down = attribute == "arg" || attribute == "mdr" || attribute == "nc" ||
                              std::ranges::count(corpus::conllu::function_links, attribute) > 0;
      for (const Value& value : leads_down ? std::span(values) : std::span<const Value>()) {
        const std::size_t index = storage::index_of(tree, value.target.wrn);
        if (value.kind != Value::Kind::link || index == all.size()) continue;
        all[index].set("head", {link_to(head)});
        all[index].set("link",
                       {Value::plain(attribute == "arg" && &value == &values.front() ? "agent" : attribute)});
      }
    }
  }
  return words;
}

Sentence lifted_sentence(const Lift& rules, grammar::Content& content, const Sentence& tree,
                         Numbers numbers) {
  const std::map<Address, Address> addresses = new_addresses(content, numbers);
  Sentence sentence = without_proplets(tree);
  for (Concept* word : content.activated()) {
    const Address address = addresses.at(word->proplet->address());
    Proplet& proplet = sentence.proplets.emplace_back(Proplet{.kind = std::string(word->kind()),
                                                              .core = word->core().text,
                                                              .prn = address.prn,
                                                              .wrn = address.wrn,
                                                              .sent = word->proplet->sent,
                                                              .subject = !word->values("subject").empty(),
                                                              .area = word->proplet->area,
                                                              .mode = word->proplet->mode});
    for (const std::string& attribute : rules.kept) {
      std::vector<Value> values;
      for (const auto& [value, is_marked] : word->values(attribute)) {
        const auto target = addresses.find(value.target);
        if (value.kind != Value::Kind::link) values.push_back(value);
        if (target != addresses.end())
          values.push_back(Value::link(content.find(value.target)->core().text, target->second));
      }
      if (attribute == "mdr" &&
          std::ranges::count(values, Value::Kind::link, &Value::kind) == std::ssize(values))
        std::ranges::sort(values, {}, [](const Value& value) { return value.target.wrn; });
      if (attribute != proplet.kind) proplet.set(attribute, std::move(values));
    }
  }
  for (const std::string& counter : rules.counters) {
    std::uint64_t count = 0;
    for (Proplet& proplet : sentence.proplets) {
      if (proplet.values(counter).empty()) continue;
      proplet.set(counter, {Value::plain(numbers == Numbers::from_one ? std::to_string(++count)
                                                                      : to_string(proplet.address()))});
    }
  }
  storage::settle_heads(sentence);
  return sentence;
}

Sentence unlinked_words(const Sentence& tree, Numbers numbers) {
  Sentence sentence = without_proplets(tree);
  for (const Proplet& word : tree.proplets) {
    const std::vector<Value>& form = word.values("sur");
    sentence.proplets.push_back({"word",
                                 form.empty() ? word.core : form.front().text,
                                 {},
                                 numbers == Numbers::from_one ? 1 : word.prn,
                                 word.wrn});
    sentence.proplets.back().set("sur", form);
  }
  return sentence;
}

}  // namespace proplet::meaning
