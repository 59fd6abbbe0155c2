#pragma once

#include "lang/lexicon/prose/conventions.hpp"

namespace proplet::prose {

/// That of `model none`. It finds words by rules, and gives them no tags and no tree.
std::shared_ptr<const Annotator> make_plain_annotator(std::shared_ptr<const Conventions> conventions);

}  // namespace proplet::prose
