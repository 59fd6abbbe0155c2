#pragma once

#include <string>
#include <string_view>

namespace proplet::learning {

/// The three cells that a model chooses as one. The array `tags` has a line for each, with tabs between them.
struct Tag {
  std::string_view upos;
  std::string_view xpos;
  std::string_view feats;

  static Tag read(std::string_view line) {
    const auto take = [&] {
      const std::string_view cell = line.substr(0, line.find('\t'));
      line.remove_prefix(std::min(cell.size() + 1, line.size()));
      return cell;
    };
    return {take(), take(), take()};
  }
  [[nodiscard]] std::string spelt() const {
    return std::string(upos).append("\t").append(xpos).append("\t").append(feats);
  }

  friend auto operator<=>(const Tag&, const Tag&) = default;
};

}  // namespace proplet::learning
