#pragma once

// What a proposition says, whatever its wording: a verb, and who or what has each role. A passive, a relative
// clause and a gapped conjunct give the same fact as the plain sentence.

#include <absl/container/node_hash_map.h>

#include <optional>
#include <proplet/model.hpp>

namespace proplet::inference {

/// The roles that no preposition or conjunction names.
namespace role {
inline constexpr std::string_view subject = "subject";
inline constexpr std::string_view object = "object";
inline constexpr std::string_view kind = "kind";  // the noun that something is
inline constexpr std::string_view adj = "adj";
inline constexpr std::string_view adv = "adv";
inline constexpr std::string_view more = "more";  // an adjective or adverb that compares
inline constexpr std::string_view less = "less";
inline constexpr std::string_view owner = "owner";
inline constexpr std::string_view time = "time";
inline constexpr std::string_view purpose = "purpose";  // an infinitive that modifies a clause
inline constexpr std::string_view modal = "modal";
inline constexpr std::string_view self = "self";  // the clause that states the fact
}  // namespace role

/// What fills a role. There is one of each in a Terms, so that they compare by address.
struct Term {
  enum class Kind { word, thing, clause, list, anything };
  Kind kind = Kind::word;
  std::string core{};
  Address mention{};        // the proplet that introduced it, if one did
  std::string modifiers{};  // of that noun, in byte order
  bool is_name = false;
  bool is_generic = false;  // any one of its kind, as in "a dog is an animal"
  bool in_context = false;
  bool has_one_sentence = false;             // no other sentence can mention it
  std::vector<std::string> further_names{};  // of a name of several words
  bool is_participant = false;               // the I or you of an utterance that has no STAR
  std::optional<std::uint64_t> count = 1;    // none for a plural without a number
  std::vector<const Term*> items{};          // of a list
};

using TermList = std::vector<const Term*>;

class Terms {
 public:
  /// The term with this key, which is made from `term` if there is none.
  const Term* intern(const std::string& key, Term&& term);
  const Term* word(std::string_view text);
  const Term* name(const std::string& text);
  const Term* list(std::vector<const Term*> items);
  const Term* anything();

 private:
  absl::node_hash_map<std::string, Term> terms_;
};

/// When something happened: by its time phrase, and among equals in the order of telling.
struct Moment {
  static constexpr int end_of_day = 24;

  std::optional<std::int64_t> day_told{};  // from the STAR, in days since 1970
  int days_later = 0;                      // than it was told
  int hour = end_of_day;
  std::uint64_t sentence = 0;
  std::int64_t place = 0;  // in the sentence

  /// Days of telling count only where both are known, so this is no order to sort by.
  [[nodiscard]] bool before(const Moment& other) const;
};

/// The surest first. An alternative is one of "either ... or", and what is supposed is only said or believed.
enum class Certainty { certain, alternative, likely, supposed };

struct Evidence {
  std::vector<Prn> sentences{};           // the first proposition of each, ascending
  std::vector<std::string_view> rules{};  // their names, which outlive the facts

  void add(const Evidence& other);
};

struct Role {
  std::string name;
  const Term* term = nullptr;
  friend bool operator==(const Role&, const Role&) = default;
};

struct Fact {
  std::string verb;
  std::vector<Role> roles{};  // a name may repeat
  bool negated = false;
  Certainty certainty = Certainty::certain;
  Moment when{};
  Evidence evidence{};
  std::size_t steps = 0;  // of inference, on its longest chain

  /// The first in this role, or null.
  [[nodiscard]] const Term* term(std::string_view name) const;
};

using Facts = std::vector<const Fact*>;

}  // namespace proplet::inference
