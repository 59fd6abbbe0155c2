#include "engine/match/symbol_search.hpp"

#include <re2/filtered_re2.h>
#include <re2/re2.h>

#include <algorithm>
#include <cstring>

#include "storage/base/text.hpp"

namespace proplet::engine {
namespace {

using Visit = std::function<bool(std::string_view, Symbol)>;

/// Lower-case texts, one of which is in every match; none if there are no such few.
std::vector<std::string> required_parts(const RE2& regex) {
  constexpr int shortest = 2;
  constexpr std::size_t most = 8;
  re2::FilteredRE2 filter(shortest);
  int id = 0;
  if (filter.Add(regex.pattern(), regex.options(), &id) != RE2::NoError) return {};
  std::vector<std::string> parts;
  filter.Compile(&parts);
  std::vector<int> possible_without;
  filter.AllPotentials({}, &possible_without);
  const bool is_useful =
      possible_without.empty() && parts.size() <= most && std::ranges::all_of(parts, text::is_ascii);
  return is_useful ? parts : std::vector<std::string>();
}

/// Marks with 1 where a part may start, going by its first two letters. It marks what is not ASCII too,
/// whose lower case may be. Whole blocks, which the slack after a page allows, let the compiler vectorise.
void mark_starts(std::string_view bytes, const std::vector<std::string>& parts, std::string& marks) {
  constexpr std::size_t block = 32;
  constexpr unsigned char lower = 0x20;
  marks.assign(bytes.size() + block, 0);
  for (const std::string& part : parts) {
    const auto first = static_cast<unsigned char>(part[0] | lower);
    const auto second = static_cast<unsigned char>(part[1] | lower);
    for (std::size_t start = 0; start < bytes.size(); start += block) {
      std::array<unsigned char, block + 1> in{};
      std::array<unsigned char, block> out{};
      std::memcpy(in.data(), bytes.data() + start, in.size());
      std::memcpy(out.data(), &marks[start], block);
      for (std::size_t i = 0; i < block; ++i) {
        const bool starts = (static_cast<unsigned char>(in[i] | lower) == first) &
                            (static_cast<unsigned char>(in[i + 1] | lower) == second);
        out[i] |= static_cast<unsigned char>(starts | (in[i] > 0x7F));
      }
      std::memcpy(&marks[start], out.data(), block);
    }
  }
}

bool may_start_part(std::string_view rest, const std::vector<std::string>& parts) {
  return std::ranges::any_of(parts, [&](const std::string& part) {
    std::size_t at = 0;
    while (at < part.size() && at < rest.size() && (rest[at] | 0x20) == (part[at] | 0x20)) ++at;
    return at == part.size() || (at < rest.size() && (rest[at] & 0x80) != 0);
  });
}

bool visit_containing(Context& context, const std::vector<std::string>& parts, const Visit& visit) {
  std::string marks;
  for (Symbol first = 0; first < context.reader->catalog().symbols; first += storage::dictionary_page_size) {
    const storage::TextPage& page = context.reader->texts_around(first);
    const std::string_view bytes = page.all();
    context.tick(page.size());
    mark_starts(bytes, parts, marks);
    for (std::size_t at = marks.find(1); at < bytes.size(); at = marks.find(1, at + 1)) {
      if (!may_start_part(bytes.substr(at), parts)) continue;
      const std::uint32_t index = page.index_at(static_cast<std::uint32_t>(at));
      const std::string_view text = page[index];
      if (!visit(text, first + index)) return false;
      at = std::max(at, static_cast<std::size_t>(text.data() + text.size() - bytes.data()) - 1);
    }
  }
  return true;
}

}  // namespace

bool visit_candidates(Context& context, const RE2& regex, const Visit& visit) {
  constexpr int longest_bound = 16;
  std::string first;
  std::string last;
  const bool is_bounded =
      regex.PossibleMatchRange(&first, &last, longest_bound) && !first.empty() && first.front() != '\0';
  // Symbols in order are slow to step through, so only a narrow range beats searching them all.
  if (!is_bounded || first.substr(0, 2) != last.substr(0, 2)) {
    if (const std::vector<std::string> parts = required_parts(regex); !parts.empty())
      return visit_containing(context, parts, visit);
  }
  bool complete = is_bounded;
  if (is_bounded) {
    context.reader->scan_symbols(first, [&](std::string_view text, Symbol symbol) {
      return text <= last && (complete = visit(text, symbol));
    });
  }
  return complete;
}

}  // namespace proplet::engine
