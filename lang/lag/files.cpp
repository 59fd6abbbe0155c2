#include "lang/lag/files.hpp"

#include <fmt/format.h>

#include <algorithm>

#include <proplet/corpus.hpp>
#include "lang/lag/declarations.hpp"
#include "lang/lag/model_mark.hpp"
#include "storage/base/spelling.hpp"

namespace proplet::grammar {
namespace {

namespace fs = std::filesystem;

std::optional<Origin> find_built_in(std::string_view name) {
  for (const BuiltInFile& file : built_in_files()) {
    if (file.name == name) return Origin{&file};
  }
  return std::nullopt;
}

/// A pipe counts as a file, and the extension may be left out.
std::optional<Origin> find_file(const fs::path& path) {
  for (const fs::path& candidate : {fs::path(path).concat(".lag"), path}) {
    std::error_code ignored;
    const fs::file_status status = fs::status(candidate, ignored);
    if (fs::exists(status) && !fs::is_directory(status)) return Origin{nullptr, candidate.lexically_normal()};
  }
  return std::nullopt;
}

/// The same for all paths to one file.
std::string identity(const Origin& origin) {
  if (origin.built_in != nullptr) return fmt::format("built-in {}", origin.built_in->name);
  std::error_code failure;
  const fs::path canonical = fs::canonical(origin.file, failure);
  return (failure ? origin.file : canonical).string();
}

std::optional<Origin> find_included(const std::string& name, const Origin& includer) {
  const std::string bare = name.ends_with(".lag") ? name.substr(0, name.size() - 4) : name;
  std::optional<Origin> built_in = find_built_in(bare);
  if (includer.built_in != nullptr) {
    const fs::path sibling = fs::path(includer.built_in->name).parent_path() / bare;
    std::optional<Origin> found = find_built_in(sibling.lexically_normal().generic_string());
    return found ? found : built_in;
  }
  if (includer.file.empty() && built_in) return built_in;
  std::optional<Origin> file = find_file(includer.file.parent_path() / name);
  // A user's hear2.lag may well extend the built-in hear2.
  return file && !(built_in && identity(*file) == identity(includer)) ? file : built_in;
}

/// A model's file is a grammar by itself, with the rules for text that suit any language.
std::string grammar_of_model(const fs::path& file) {
  return fmt::format("grammar hear \"Learned from a treebank\"\ninclude text/any-language\nmodel {}\n",
                     spelling::quoted("./" + file.filename().string()));
}

class Gatherer {
 public:
  explicit Gatherer(std::vector<std::string>& notices) : notices_(notices) {}

  std::vector<Declaration> gather(syntax::SourceText source, const Origin& origin) && {
    add_file(std::move(source), origin);
    return std::move(gathered_);
  }

 private:
  void add_file(syntax::SourceText text, const Origin& origin) {
    if (text.text.size() > max_file_bytes) {
      throw Error(ErrorKind::limit,
                  fmt::format("{}: a grammar's file is limited to {} MiB; split it with include", text.name,
                              max_file_bytes >> 20U));
    }
    const auto source = std::make_shared<const syntax::SourceText>(std::move(text));
    std::vector<Declaration> declarations = split_declarations(source);
    const bool is_main = open_.empty();
    const bool is_whole = !declarations.empty() && declarations.front().head.keyword() == "grammar";
    if (is_main && !is_whole) {
      source->fail(
          declarations.empty() ? syntax::Span{} : declarations.front().head.span(),
          "a grammar starts with the line: grammar hear, think, speak, infer, dialogue, complete or lift");
    }
    open_.push_back(identity(origin));
    taken_.insert(open_.back());
    for (Declaration& declaration : declarations) {
      const std::string_view keyword = declaration.head.keyword();
      if (keyword == "include") {
        include(declaration, origin);
      } else if (!is_main && is_whole && &declaration == &declarations.front()) {
        require_same_kind(declaration.head);
      } else {
        gathered_.push_back(std::move(declaration));
      }
    }
    open_.pop_back();
  }

  void require_same_kind(const Line& heading) const {
    const std::string& kind =
        gathered_.front().head.expect(1, Token::Kind::word, "its kind, such as hear").text;
    if (heading.expect(1, Token::Kind::word, "its kind, such as hear").text != kind) {
      heading.fail(heading.tokens[1], fmt::format("a {} grammar cannot include one of this kind", kind));
    }
  }

  void include(const Declaration& declaration, const Origin& includer) {
    const Line& line = declaration.head;
    const Token& name = expect_name(declaration, "the name of a file or of a built-in grammar");
    const std::optional<Origin> origin = find_included(name.text, includer);
    if (!origin) {
      line.fail(name,
                fmt::format("cannot include '{}': it is neither beside this file nor built in", name.text));
    }
    if (std::ranges::find(open_, identity(*origin)) != open_.end()) {
      line.fail(name, fmt::format("'{}' includes itself by way of this line", name.text));
    }
    if (taken_.contains(identity(*origin))) return;
    if (open_.size() > max_include_depth) {
      throw Error(
          ErrorKind::limit,
          line.source->describe(name.span, fmt::format("includes nest at most {} deep", max_include_depth)));
    }
    add_file(read_source(*origin, notices_), *origin);
  }

  std::vector<std::string>& notices_;
  std::vector<Declaration> gathered_;
  std::vector<std::string> open_;
  std::set<std::string> taken_;
};

}  // namespace

std::vector<std::string> built_in_grammar_names() {
  std::vector<std::string> names;
  for (const BuiltInFile& file : built_in_files()) {
    if (has_heading(file.text)) names.emplace_back(file.name);
  }
  std::ranges::sort(names);
  return names;
}

Origin find_grammar(std::string_view name_or_path, const fs::path& beside) {
  std::optional<Origin> found;
  if (!beside.empty()) found = find_file(beside / name_or_path);
  if (!found) found = find_built_in(name_or_path);
  if (found && found->built_in != nullptr && !has_heading(found->built_in->text)) found.reset();
  if (!found && beside.empty()) found = find_file(name_or_path);
  if (found) return *found;

  const std::vector<std::string> names = built_in_grammar_names();
  const std::string nearest = syntax::nearest_name(name_or_path, names);
  throw Error(ErrorKind::not_found,
              fmt::format("there is no grammar '{}', built in or as a file{}\nThe built-in grammars: {}",
                          name_or_path, nearest.empty() ? "" : "; did you mean '" + nearest + "'?",
                          fmt::join(names, ", ")));
}

syntax::SourceText read_source(const Origin& origin, std::vector<std::string>& notices) {
  const auto note = [&](const std::string& notice) {
    notices.push_back(notice.substr(0, notice.find(';')) + "; if that is wrong, save it as UTF-8");
  };
  if (origin.built_in == nullptr && is_model_file(origin.file))
    return {grammar_of_model(origin.file), origin.file.string()};
  if (origin.built_in == nullptr) return {read_text_file(origin.file, {}, note), origin.file.string()};
  return {std::string(origin.built_in->text), fmt::format("{}.lag", origin.built_in->name)};
}

std::vector<Declaration> gather_declarations(syntax::SourceText source, const Origin& origin,
                                             std::vector<std::string>& notices) {
  return Gatherer(notices).gather(std::move(source), origin);
}

}  // namespace proplet::grammar
