#pragma once

#include "storage/read/reader.hpp"

namespace proplet::engine {

using storage::Symbol;

struct WordSpan;

/// What a variable stands for or an expression gives. It may point into a page, and lasts as long.
class Term {
 public:
  enum class Type : std::uint32_t {
    empty,
    gap,
    symbol,
    name,  // of an attribute
    integer,
    boolean,
    text,
    address,
    span,
    shell,  // a stand-in for every proplet that has it
    // The rest are proplets.
    proplet,
    member,       // as its token line knows it
    member_link,  // known only as the target of a member's link
  };

  Term() = default;
  static Term gap() { return {Type::gap, 0, 0}; }
  static Term symbol(Symbol symbol) { return {Type::symbol, 0, symbol}; }
  static Term name(storage::AttributeId attribute) { return {Type::name, 0, attribute}; }
  static Term integer(std::int64_t number) { return {Type::integer, static_cast<std::uint64_t>(number), 0}; }
  static Term boolean(bool truth) { return {Type::boolean, 0, truth ? 1U : 0U}; }
  static Term address(Address address) { return {Type::address, address.prn, address.wrn}; }
  static Term shell(storage::ShellId shell) { return {Type::shell, 0, shell}; }
  static Term text(std::string_view text) {
    return {Type::text, text.data(), static_cast<std::uint32_t>(text.size())};
  }
  static Term span(const WordSpan& span) { return {Type::span, &span, 0}; }
  static Term proplet(storage::Place place) { return {Type::proplet, place.page, place.slot}; }
  static Term member(const storage::MemberPage& page, std::uint32_t index) {
    return {Type::member, &page, index};
  }
  static Term member_link(const storage::MemberPage& page, std::uint32_t link) {
    return {Type::member_link, &page, link};
  }

  [[nodiscard]] Type type() const { return type_; }
  [[nodiscard]] bool is(Type type) const { return type_ == type; }
  [[nodiscard]] bool is_proplet() const { return type_ >= Type::proplet; }

  /// The symbol, name, truth, shell, slot or index.
  [[nodiscard]] std::uint32_t index() const { return index_; }
  [[nodiscard]] std::int64_t as_integer() const { return static_cast<std::int64_t>(wide_.number); }
  [[nodiscard]] Address as_address() const { return {wide_.number, index_}; }
  [[nodiscard]] std::string_view as_text() const { return {static_cast<const char*>(wide_.pointer), index_}; }
  [[nodiscard]] const WordSpan& as_span() const { return *static_cast<const WordSpan*>(wide_.pointer); }
  [[nodiscard]] const storage::SentencePage& page() const {
    return *static_cast<const storage::SentencePage*>(wide_.pointer);
  }
  [[nodiscard]] const storage::MemberPage& members() const {
    return *static_cast<const storage::MemberPage*>(wide_.pointer);
  }
  [[nodiscard]] storage::Place place() const { return {&page(), index_}; }
  /// Of a proplet in its page, or of a member.
  [[nodiscard]] Address where() const {
    return is(Type::member) ? members().address(index_) : page().address(index_);
  }
  /// Another proplet of the same page.
  [[nodiscard]] Term at(storage::Slot slot) const { return {Type::proplet, wide_.pointer, slot}; }

  /// False unless both are proplets. A page that was read twice has two copies, but one first prn.
  [[nodiscard]] bool is_same_proplet(const Term& other) const {
    if (index_ != other.index_ || type_ != other.type_ || !is_proplet()) return false;
    return wide_.pointer == other.wide_.pointer ||
           (is(Type::proplet) && page().first_prn() == other.page().first_prn());
  }

 private:
  Term(Type type, int number, std::uint32_t index) : Term(type, static_cast<std::uint64_t>(number), index) {}
  Term(Type type, std::uint64_t number, std::uint32_t index)
      : wide_{.number = number}, index_(index), type_(type) {}
  Term(Type type, const void* pointer, std::uint32_t index)
      : wide_{.pointer = pointer}, index_(index), type_(type) {}

  union {
    std::uint64_t number;
    const void* pointer;
  } wide_{0};
  std::uint32_t index_ = 0;
  Type type_ = Type::empty;
};

/// The term itself, or of a span the first proplet of its sentence.
Term in_sentence(const Term& term);

using Terms = std::vector<Term>;
/// An index into Context::variables.
using Variable = std::uint32_t;

}  // namespace proplet::engine
