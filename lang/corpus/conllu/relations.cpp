#include "lang/corpus/conllu/relations.hpp"

#include <algorithm>

#include "lang/corpus/pieces.hpp"
#include "storage/spelling.hpp"

namespace proplet::corpus::conllu {
namespace {

bool is_one_of(std::string_view name, std::initializer_list<std::string_view> names) {
  return std::find(names.begin(), names.end(), name) != names.end();
}

bool has_subtype(std::string_view deprel, std::string_view subtype) {
  for (const std::string_view piece : Pieces(deprel, ':')) {
    if (piece == subtype) return true;
  }
  return false;
}

Role role_of(std::string_view deprel) {
  const std::string_view base = base_of(deprel);
  const auto* link =
      std::find(function_links.begin(), function_links.end(), base == "auxpass" ? "aux" : base);
  if (link != function_links.end()) return static_cast<Role>(link - function_links.begin());
  if (is_one_of(base, {"nsubj", "csubj"})) return has_subtype(deprel, "pass") ? Role::patient : Role::agent;
  if (base == "obl" && has_subtype(deprel, "agent")) return Role::agent;
  if (is_one_of(base, {"iobj", "dative"})) return Role::recipient;
  if (is_one_of(base, {"obj", "dobj", "nsubjpass", "csubjpass"})) return Role::patient;
  if (is_one_of(base, {"ccomp", "xcomp"})) return Role::clause;
  return base == "conj" ? Role::conjunct : Role::modifier;
}

}  // namespace

std::string_view base_of(std::string_view deprel) { return deprel.substr(0, deprel.find(':')); }

Relation relation_of(std::string_view deprel) {
  const std::string_view base = base_of(deprel);
  return {role_of(deprel), is_one_of(base, {"nsubj", "csubj", "nsubjpass", "csubjpass"}),
          is_one_of(base, {"csubj", "csubjpass", "ccomp", "advcl", "acl", "relcl", "parataxis"})};
}

std::string_view content_kind(std::string_view upos) {
  if (is_one_of(upos, {"VERB", "AUX"})) return "verb";
  return is_one_of(upos, {"NOUN", "PROPN", "PRON"}) ? "noun" : "adj";
}

bool is_link_attribute(std::string_view attribute) {
  const auto holds = [&](const auto& names) {
    return std::find(names.begin(), names.end(), attribute) != names.end();
  };
  return holds(function_links) || holds(spelling::standard_links);
}

}  // namespace proplet::corpus::conllu
