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

/// A word's place in the tree from which links are made.
struct Node {
  std::uint32_t head = 0;  // 1 + an index; 0 for none
  Relation relation{};
  bool is_loose = false;  // its head was left open, so it is no root
};

/// A DEPREL up to its first colon, or the @ of SUD.
std::string_view base_of(std::string_view deprel);
/// True of the attributes that are links in a treebank.
bool is_link_attribute(std::string_view attribute);

}  // namespace proplet::corpus::conllu
