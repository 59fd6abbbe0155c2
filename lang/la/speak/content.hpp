#pragma once

#include <span>

#include "lang/la/speak/program.hpp"

namespace proplet::speaking {

struct MarkedValue {
  Value value;  // a core value is a link to its own proplet
  bool marked = false;
};

/// A proplet as LA-speak sees it: with marks, and without its surface.
struct Concept {
  const Proplet* proplet = nullptr;
  std::vector<std::pair<std::string_view, std::vector<MarkedValue>>> lists{};  // the core attribute first
  bool activated = false;

  std::span<MarkedValue> values(std::string_view attribute);
};

/// What there is to say: the proplets of one sentence, which must outlive it.
class Content {
 public:
  explicit Content(const Sentence& sentence);

  /// Null if it is not in the sentence.
  Concept* find(Address address);
  void activate(Concept& item);
  /// In the order of their activation. An empty kind gives all.
  std::span<Concept* const> activated(std::string_view kind) { return activated_[kind]; }
  [[nodiscard]] const std::vector<Concept>& all() const { return concepts_; }

 private:
  std::vector<Concept> concepts_;
  std::map<std::string_view, std::vector<Concept*>> activated_;
};

/// The values of each variable of a condition; none while it is free.
using Bindings = std::vector<std::optional<std::span<const MarkedValue>>>;

/// Two links must have one target; else the texts are compared.
bool is_same(const Value& a, const Value& b);

/// A pattern that no variable leads to always stands for an activated proplet, the latest that fits.
enum class Reach { activated, linked };

/// Extends the bindings by the first match.
bool match(const Condition& condition, Content& content, Reach reach, Bindings& bindings,
           const CancelToken& cancel);

}  // namespace proplet::speaking
