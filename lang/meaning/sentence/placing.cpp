#include "lang/meaning/sentence/placing.hpp"

#include <algorithm>

namespace proplet::meaning {
namespace {

Proplet* root_of(Sentence& sentence) {
  const auto root = std::ranges::find_if(sentence.proplets, [](const Proplet& proplet) {
    return proplet.head == 0 && proplet.kind != "word" && proplet.values("fnc").empty() &&
           proplet.values("mdd").empty() && proplet.values("pc").empty();
  });
  return root == sentence.proplets.end() ? nullptr : &*root;
}

}  // namespace

void shift_propositions(Sentence& sentence, Prn shift) {
  for (Proplet& proplet : sentence.proplets) {
    proplet.prn += shift;
    for (Feature& feature : proplet.features) {
      for (Value& value : feature.values)
        value.target.prn += value.kind == Value::Kind::link && value.target.prn != 0 ? shift : 0;
    }
  }
}

bool chain(Sentence& earlier, Sentence& later) {
  Proplet* from = root_of(earlier);
  Proplet* to = root_of(later);
  if (from == nullptr || to == nullptr || earlier.treebank) return false;
  from->set("next", {Value::link(to->core, to->address())});
  to->set("prev", {Value::link(from->core, from->address())});
  return true;
}

Prn append_alone(Transaction& transaction, Sentence sentence) {
  shift_propositions(sentence, transaction.next_prn() - 1);
  for (const Proplet& proplet : sentence.proplets) {
    for (const Feature& feature : proplet.features) {
      if (std::ranges::count(feature.values, Value::Kind::link, &Value::kind) > 0)
        transaction.declare_link(feature.attribute);
    }
  }
  return transaction.append(std::move(sentence));
}

}  // namespace proplet::meaning
