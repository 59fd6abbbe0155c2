#pragma once

// What the labels of a dependency tree mean in Database Semantics.

#include <array>
#include <cstdint>
#include <string_view>

namespace proplet::corpus::conllu {

/// The links that hold function words, in the order of Role.
inline constexpr std::array<std::string_view, 8> function_links = {"det",  "case", "aux", "cop",
                                                                   "mark", "cc",   "clf", "punct"};

/// How a word hangs on its head. The head lists its dependents in this order.
enum class Role : std::uint8_t {
  first_function_word = 0,
  agent = function_links.size(),
  recipient,
  patient,
  clause,
  modifier,
  conjunct,
};

inline bool is_function_word(Role role) { return role < Role::agent; }
inline bool is_argument(Role role) { return role >= Role::agent && role <= Role::clause; }

struct Relation {
  Role role = Role::modifier;
  bool is_subject = false;
  bool opens_proposition = false;
};

/// A DEPREL up to its first colon.
std::string_view base_of(std::string_view deprel);
/// For a word that has a head.
Relation relation_of(std::string_view deprel);
/// The core attribute of a word that is no function word.
std::string_view content_kind(std::string_view upos);
/// True of the attributes that are links in a treebank.
bool is_link_attribute(std::string_view attribute);

}  // namespace proplet::corpus::conllu
