#include "lang/lag/declarations.hpp"

#include <fmt/core.h>
#include <re2/re2.h>

#include <algorithm>

#include "query/parse/parser.hpp"
#include "query/parse/reading.hpp"

namespace proplet::grammar {
namespace {

constexpr std::string_view byte_order_mark = "\xEF\xBB\xBF";

class Scanner {
 public:
  explicit Scanner(const std::shared_ptr<const syntax::SourceText>& source)
      : source_(source), reading_{*source}, text_(source->text) {
    reading_.require_utf8({0, text_.size()});
    if (text_.starts_with(byte_order_mark)) at_ = byte_order_mark.size();
  }

  std::vector<Declaration> declarations() {
    std::vector<Declaration> result;
    for (; at_ < text_.size(); ++at_) {
      const std::size_t margin = at_;
      Line line{source_, {}};
      for (skip_blanks(); !at_line_end(); skip_blanks()) line.tokens.push_back(token());
      if (line.tokens.empty()) continue;
      if (line.span().begin == margin) {
        result.push_back({std::move(line), {}});
      } else if (result.empty()) {
        line.fail("this line is indented, but there is no declaration above it");
      } else {
        result.back().body.push_back(std::move(line));
      }
    }
    return result;
  }

 private:
  [[nodiscard]] std::string_view rest() const { return text_.substr(at_); }
  [[nodiscard]] bool at_line_end() const {
    return at_ == text_.size() || text_[at_] == '\n' || text_[at_] == '\r';
  }
  [[nodiscard]] std::size_t blank_bytes() const {
    const char c = text_[at_];
    return c == ' ' || c == '\t' || c == ',' ? 1 : syntax::grammar::wide_space_bytes(rest());
  }

  /// Stops at the end of the line.
  void skip_blanks() {
    while (!at_line_end() && blank_bytes() != 0) at_ += blank_bytes();
    if (rest().starts_with("--")) at_ = std::min(text_.find_first_of("\r\n", at_), text_.size());
  }

  Token token() {
    if (text_[at_] == '{') return list();
    if (text_[at_] == '[') return pattern();
    Token value = word_or_quoted();
    if (value.kind != Token::Kind::word || !value.text.starts_with('$') || !rest().starts_with('[')) {
      return value;
    }
    at_ = value.span.begin;  // it was the label of a pattern
    return pattern();
  }

  Token pattern() {
    Token token{.kind = Token::Kind::pattern, .span = {at_, at_}};
    token.pattern = syntax::parse_pattern(*source_, at_);
    token.span.end = at_;
    return token;
  }

  Token list() {
    Token token{.kind = Token::Kind::list, .span = {at_, at_ + 1}};
    ++at_;
    for (skip_blanks(); !rest().starts_with('}'); skip_blanks()) {
      if (at_ == text_.size() || text_[at_] == '{' || text_[at_] == '[') {
        source_->fail(token.span, "this brace is not closed: expected }");
      }
      if (at_line_end()) {
        ++at_;
      } else {
        token.members.push_back(word_or_quoted());
      }
    }
    token.span.end = ++at_;
    return token;
  }

  Token word_or_quoted() {
    const std::size_t begin = at_;
    if (text_[at_] == '"') return quoted();
    while (!at_line_end() && blank_bytes() == 0 && !rest().starts_with("--") &&
           std::string_view("[]{}\"").find(text_[at_]) == std::string_view::npos) {
      if (static_cast<unsigned char>(text_[at_]) < ' ') {
        source_->fail({at_, at_ + 1}, "a grammar cannot hold this control character");
      }
      ++at_;
    }
    if (at_ == begin) source_->fail({at_, at_ + 1}, fmt::format("this {} closes nothing", text_[at_]));
    return {.text = reading_.text(text_.data() + begin, text_.data() + at_), .span = {begin, at_}};
  }

  Token quoted() {
    const std::size_t begin = at_++;
    for (bool escaped = false; !at_line_end() && (escaped || text_[at_] != '"'); ++at_) {
      escaped = !escaped && text_[at_] == '\\';
    }
    if (at_line_end()) source_->fail({begin, at_}, "this quote is not closed on its line");
    ++at_;
    return {.kind = Token::Kind::quoted,
            .text = reading_.unquoted(text_.data() + begin, text_.data() + at_),
            .span = {begin, at_}};
  }

  std::shared_ptr<const syntax::SourceText> source_;
  syntax::grammar::Reading reading_;
  std::string_view text_;
  std::size_t at_ = 0;
};

}  // namespace

std::vector<Declaration> split_declarations(const std::shared_ptr<const syntax::SourceText>& source) {
  return Scanner(source).declarations();
}

bool has_heading(std::string_view text) {
  const char* end = text.data() + text.size();
  return std::string_view(syntax::grammar::skip_space(text.data(), end), end).starts_with("grammar ");
}

bool has_model(const Definition& definition) {
  return definition.kind == "hear" && std::ranges::any_of(definition.others, [](const Declaration& one) {
           return one.head.keyword() == "model";
         });
}

std::string_view Line::keyword() const {
  return tokens.front().kind == Token::Kind::word ? std::string_view(tokens.front().text) : "";
}

syntax::Span Line::span() const { return {tokens.front().span.begin, tokens.back().span.end}; }

std::string Line::spelling() const { return source->text.substr(span().begin, span().end - span().begin); }

void Line::fail(std::string_view message) const { source->fail(span(), message); }

void Line::fail(const Token& token, std::string_view message) const { source->fail(token.span, message); }

const Token& Line::expect(std::size_t index, Token::Kind kind, std::string_view what) const {
  if (index >= tokens.size()) source->fail({span().end, span().end}, fmt::format("expected {}", what));
  if (tokens[index].kind != kind) fail(tokens[index], fmt::format("expected {}", what));
  return tokens[index];
}

void Line::expect_end(std::size_t index) const {
  if (index < tokens.size()) fail(tokens[index], "expected the end of the line");
}

bool Line::has_word(std::size_t index, std::string_view word) const {
  return index < tokens.size() && tokens[index].kind == Token::Kind::word && tokens[index].text == word;
}

const std::string& Line::text(std::size_t index, std::string_view what) const {
  const bool is_quoted = index < tokens.size() && tokens[index].kind == Token::Kind::quoted;
  return expect(index, is_quoted ? Token::Kind::quoted : Token::Kind::word, what).text;
}

std::vector<std::string> Line::texts(std::size_t index, std::string_view what) const {
  if (index >= tokens.size() || tokens[index].kind != Token::Kind::list) return {text(index, what)};
  std::vector<std::string> members;
  for (const Token& member : tokens[index].members) members.push_back(member.text);
  return members;
}

Regex Line::regex(std::size_t index) const {
  const Token& token = expect(index, Token::Kind::quoted, "a regular expression in double quotes");
  return compile_regex(*source, token.span, token.text);
}

Regex compile_regex(const syntax::SourceText& source, syntax::Span span, const std::string& text,
                    bool ignore_case) {
  RE2::Options options(RE2::Quiet);
  options.set_case_sensitive(!ignore_case);
  auto regex = std::make_shared<const RE2>(text, options);
  if (!regex->ok()) source.fail(span, "this regular expression is faulty: " + regex->error());
  return regex;
}

}  // namespace proplet::grammar
