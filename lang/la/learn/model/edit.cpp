#include "lang/la/learn/model/edit.hpp"

#include <array>

#include "lang/io/text/pieces.hpp"

namespace proplet::learning {

Edit Edit::between(std::u32string_view form, std::u32string_view lemma) {
  // The search is cubic, so a long word is compared only from its start.
  constexpr std::size_t latest_start = 16;
  std::size_t in_form = 0;
  std::size_t in_lemma = 0;
  std::size_t length = 0;
  for (std::size_t i = 0; i < std::min(form.size(), latest_start); ++i) {
    for (std::size_t j = 0; j < std::min(lemma.size(), latest_start); ++j) {
      const std::u32string_view rest = form.substr(i);
      const auto same =
          static_cast<std::size_t>(std::ranges::mismatch(rest, lemma.substr(j)).in1 - rest.begin());
      // A letter or two in the middle of both agree by chance.
      if (same <= length || (same < 3 && i + j > 0)) continue;
      in_form = i;
      in_lemma = j;
      length = same;
    }
  }
  return {std::u32string(form.substr(0, in_form)), std::u32string(lemma.substr(0, in_lemma)),
          std::u32string(form.substr(in_form + length)), std::u32string(lemma.substr(in_lemma + length))};
}

Edit Edit::read(std::string_view spelling) {
  std::array<std::u32string, 4> parts;
  std::size_t count = 0;
  Letters letters;
  for (const std::string_view part : corpus::Pieces(spelling, '\t')) {
    letters.read(part);
    if (count < parts.size()) parts[count++] = letters.folded;
  }
  return {parts[0], parts[1], parts[2], parts[3]};
}

std::string Edit::spelt() const {
  return to_utf8(cut_front + U'\t' + new_front + U'\t' + cut_back + U'\t' + new_back);
}

bool Edit::fits(std::u32string_view form) const {
  const std::size_t cut = cut_front.size() + cut_back.size();
  return form.size() >= cut && form.size() + new_front.size() + new_back.size() > cut &&
         form.starts_with(cut_front) && form.ends_with(cut_back);
}

std::string Edit::apply(std::string_view form, const Letters& letters) const {
  const std::size_t begin = letters.offsets[cut_front.size()];
  const std::size_t end = letters.offsets[letters.size() - cut_back.size()];
  return to_utf8(new_front).append(form.substr(begin, end - begin)).append(to_utf8(new_back));
}

}  // namespace proplet::learning
