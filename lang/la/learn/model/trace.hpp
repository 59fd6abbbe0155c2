#pragma once

#include "lang/la/learn/model/linker.hpp"

namespace proplet::learning {

/// What the linker has done with a sentence, or with one of its asides.
struct Derivation {
  const prose::TreeSentence& sentence;
  std::span<const std::uint32_t> words;  // their numbers in the sentence, from 0
  std::span<const Link> links;
  std::span<const std::vector<Link>> rivals;
  std::span<const std::string_view> relations;
};

/// Shows a step for each word of the branch that won.
void trace(const Derivation& derivation, const std::function<void(const DerivationStep&)>& show);

}  // namespace proplet::learning
