#include "engine/match/value_test.hpp"

#include <re2/re2.h>

#include <algorithm>

#include "engine/match/regex_classes.hpp"
#include "engine/match/symbol_search.hpp"
#include "storage/base/spelling.hpp"

namespace proplet::engine {
namespace {

std::unique_ptr<RE2> compile(const Constant& constant, std::string& ascii_only) {
  RE2::Options options;
  options.set_log_errors(false);
  options.set_case_sensitive(!constant.ignore_case);
  options.set_never_capture(true);
  auto regex = std::make_unique<RE2>(constant.text, options);
  if (!regex->ok()) throw Error(ErrorKind::input, "this is no RE2 regular expression: " + regex->error());
  // The expression as it was written has been compiled first, so that an error speaks of what the user sees.
  const WidenedRegex widened = widen_classes(constant.text);
  if (!widened.ascii_only.empty()) ascii_only = widened.ascii_only;
  if (widened.pattern == constant.text) return regex;
  auto wide = std::make_unique<RE2>(widened.pattern, options);
  if (wide->ok()) return wide;
  ascii_only = "so long an expression";
  return regex;
}

}  // namespace

ValueTest::ValueTest(storage::Reader& reader, std::vector<Constant> constants)
    : constants_(std::move(constants)) {
  for (const Constant& constant : constants_) {
    if (constant.kind == Constant::Kind::gap) {
      accepts_gap_ = true;
    } else if (constant.kind == Constant::Kind::regex) {
      regexes_.push_back(compile(constant, ascii_only_));
    } else if (constant.target) {
      addressed_.emplace_back(reader.symbol(constant.text), *constant.target);
    } else {
      symbols_.push_back(reader.symbol(constant.text));
      texts_.emplace_back(constant.text);
    }
  }
  is_one_word_ = constants_.size() == 1 && symbols_.size() == 1;
  std::sort(symbols_.begin(), symbols_.end());
  std::sort(texts_.begin(), texts_.end());
  if (!regexes_.empty()) regex_answers_ = Answers(reader.checked_symbol_count());
}

ValueTest::~ValueTest() = default;

bool ValueTest::matches_regex(Context& context, std::string_view text) const {
  return std::ranges::any_of(regexes_, [&](const std::unique_ptr<RE2>& regex) {
    context.tick(text.size());
    return RE2::FullMatch({text.data(), text.size()}, *regex);
  });
}

bool ValueTest::accepts_by_address(const Term& value, Symbol symbol) const {
  return std::ranges::any_of(addressed_, [&](const std::pair<Symbol, Address>& constant) {
    const auto& [wanted, target] = constant;
    if (wanted != symbol) return false;
    if (!value.is(Term::Type::proplet)) return target.prn == 0;
    const Address address = value.where();
    return address.prn == target.prn && (target.wrn == 0 || target.wrn == address.wrn);
  });
}

bool ValueTest::accepts_slowly(Context& context, const Term& value, Symbol symbol) const {
  if (symbol != 0) {
    if (std::binary_search(symbols_.begin(), symbols_.end(), symbol)) return true;
    if (!addressed_.empty() && accepts_by_address(value, symbol)) return true;
    if (regexes_.empty()) return false;
    const std::uint8_t answer = regex_answers_[symbol];
    if (answer != Answers::unknown) return answer == Answers::yes;
    return regex_answers_.record(symbol, matches_regex(context, context.reader->text(symbol)));
  }
  if (value.is(Term::Type::gap)) return accepts_gap_;
  if (value.is(Term::Type::empty)) return false;
  std::string buffer;
  const std::string_view text = context.print(value, buffer);
  return std::binary_search(texts_.begin(), texts_.end(), text) || matches_regex(context, text);
}

std::optional<std::vector<Symbol>> ValueTest::symbols(Context& context, std::size_t effort) const {
  std::vector<Symbol> found = symbols_;
  for (const auto& [symbol, target] : addressed_) found.push_back(symbol);
  for (const std::unique_ptr<RE2>& regex : regexes_) {
    const auto try_symbol = [&](std::string_view text, Symbol symbol) {
      if (regex_answers_.record(symbol, matches_regex(context, text))) found.push_back(symbol);
      return effort-- > 0;
    };
    if (!visit_candidates(context, *regex, try_symbol)) return std::nullopt;
  }
  std::erase(found, 0);
  std::sort(found.begin(), found.end());
  found.erase(std::unique(found.begin(), found.end()), found.end());
  return found;
}

std::string ValueTest::describe() const {
  std::string text;
  for (const Constant& constant : constants_) {
    if (!text.empty()) text += '|';
    if (constant.kind == Constant::Kind::gap) text += '#';
    if (constant.kind == Constant::Kind::regex)
      text += '/' + constant.text + (constant.ignore_case ? "/i" : "/");
    if (constant.kind == Constant::Kind::text) text += spelling::word(constant.text);
    if (!constant.target) continue;
    text += '@' +
            (constant.target->wrn != 0 ? to_string(*constant.target) : std::to_string(constant.target->prn));
  }
  return text;
}

}  // namespace proplet::engine
