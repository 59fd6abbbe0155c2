#pragma once

#include "engine/match/context.hpp"
#include "storage/built_in_attributes.hpp"

namespace proplet::engine {

enum class Path { none, plus, star, coordinated };

/// An attribute name, resolved against one bank to the place where its values are.
struct Attribute {
  using Source = storage::AttributeSource;

  Source source = Source::unknown;
  storage::AttributeId id = 0;
  unsigned uses = 0;   // storage::AttributeUse bits
  std::string name{};  // canonical: `core` for `lemma`
  std::string key{};   // of a sentence's or a document's meta
  /// Added to `prn`, `id` or `sent`: the numbers that earlier shards have used.
  std::uint64_t offset = 0;

  static Attribute resolve(const storage::AttributeTable& attributes, std::string_view name);
  /// The names that every proplet answers to.
  static std::vector<std::string> built_in_names();

  /// False if the bank has never seen it.
  [[nodiscard]] bool is_known(const storage::AttributeTable& attributes) const;
  [[nodiscard]] bool is_link() const {
    return (source >= Source::head && source <= Source::right) || (uses & storage::as_link) != 0;
  }
  [[nodiscard]] bool leaves_sentence() const { return (uses & storage::as_far_link) != 0; }
  [[nodiscard]] bool is_of_sentence() const { return source >= Source::sent; }
  [[nodiscard]] bool is_number() const {
    return source == Source::prn || source == Source::wrn || source == Source::sent;
  }
  /// Two proplets with the same value are in one sentence.
  [[nodiscard]] bool fixes_sentence() const {
    return source == Source::sent || source == Source::prn || source == Source::id;
  }
  /// Tells this list of a proplet from its others.
  [[nodiscard]] std::uint32_t list_number() const { return static_cast<std::uint32_t>(source) << 16U | id; }
  /// The shell alone gives its values.
  [[nodiscard]] bool is_in_shell() const;
  /// A member record alone gives them.
  [[nodiscard]] bool is_in_member() const;
};

/// Appends the values that a proplet has. A shell or a member serves if the attribute is in it.
void read_values(Context& context, const Term& proplet, const Attribute& attribute, Terms& out);
/// Appends what a path leads to, each proplet once.
void read_path(Context& context, const Term& proplet, const Attribute& attribute, Path path, Terms& out);
/// Appends the values of a stored link attribute.
void read_links(Context& context, const Term& proplet, storage::AttributeId attribute, Terms& out);

}  // namespace proplet::engine
