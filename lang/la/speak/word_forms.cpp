#include "lang/la/speak/word_forms.hpp"

#include <fmt/core.h>
#include <re2/re2.h>

#include <algorithm>
#include <span>

#include "storage/base/text.hpp"

namespace proplet::speaking {
namespace {

constexpr std::size_t max_call_depth = 32;
constexpr std::size_t max_form_bytes = std::size_t{1} << 20U;

std::string text_of(std::span<const std::optional<std::span<const MarkedValue>>> bindings) {
  std::string text;
  for (const auto& values : bindings) {
    for (const MarkedValue& item : values.value_or(std::span<const MarkedValue>())) {
      if (!text.empty() && !item.value.text.empty()) text += ' ';
      text += item.value.text;
    }
  }
  return text;
}

/// A run of marks, such as "!!!", is set as each of them is.
bool clings_to_the_left(const std::string& word, const Orthography& orthography) {
  const auto is_listed = [&](char mark) {
    return orthography.no_space_before.contains(std::string(1, mark));
  };
  return orthography.no_space_before.contains(word) ||
         (!word.empty() && std::ranges::all_of(word, is_listed));
}

}  // namespace

std::optional<std::string> Lexicaliser::produce(const Form& form, const Bindings& bindings) {
  if (form.kind == Form::Kind::text) return form.text;
  if (form.kind == Form::Kind::variable) return text_of({&bindings[form.index], 1});
  if (form.kind == Form::Kind::call) return call(form, bindings);
  std::string joined;
  for (const Form& part : form.parts) {
    const std::optional<std::string> text = produce(part, bindings);
    if (!text) return std::nullopt;
    joined += *text;
    if (joined.size() > max_form_bytes) {
      throw Error(ErrorKind::limit,
                  fmt::format("a word form is longer than the limit of {} MiB", max_form_bytes >> 20U));
    }
  }
  return joined;
}

std::optional<std::string> Lexicaliser::call(const Form& form, const Bindings& bindings) {
  cancel_.throw_if_cancelled();
  const Function& function = program_.functions[form.index];
  std::vector<MarkedValue> computed(form.parts.size());
  Bindings arguments;
  for (const Form& part : form.parts) {
    if (part.kind == Form::Kind::variable) {
      arguments.push_back(bindings[part.index]);  // so a proplet stays one
      continue;
    }
    std::optional<std::string> text = produce(part, bindings);
    if (!text) return std::nullopt;
    MarkedValue& argument = computed[arguments.size()] = {Value::plain(std::move(*text))};
    arguments.emplace_back(std::span(&argument, 1));
  }
  if (++depth_ > max_call_depth) {
    throw Error(ErrorKind::limit,
                function.line.source->describe(
                    function.line.span(),
                    fmt::format("functions call each other more than {} deep", max_call_depth)));
  }
  failure_.clear();
  std::optional<std::string> result = function.is_inflection ? inflect(function, arguments)
                                      : function.is_table    ? look_up(function, text_of(arguments))
                                                             : try_cases(function, arguments);
  --depth_;
  // The innermost failure tells most.
  if (!result && failure_.empty())
    failure_ = fmt::format("{} has no form for '{}'", function.name, text_of(arguments));
  return result;
}

std::optional<std::string> Lexicaliser::inflect(const Function& function, const Bindings& arguments) const {
  const words::Vocabulary* vocabulary = heard_with_;
  if (vocabulary == nullptr || vocabulary->find_inflection(function.name) == nullptr)
    vocabulary = program_.vocabulary.get();
  const std::span all(arguments);
  const std::vector<std::string> forms =
      vocabulary->forms(*vocabulary->find_inflection(function.name), text_of(all.first(1)));
  if (forms.empty()) return std::nullopt;
  return forms[forms.size() > 1 && !text_of(all.subspan(1)).empty() ? 1 : 0];
}

std::optional<std::string> Lexicaliser::try_cases(const Function& function, const Bindings& arguments) {
  Bindings bindings;
  for (const Function::Case& option : function.cases) {
    bindings = arguments;
    if (match(option.condition, content_, Reach::linked, bindings, cancel_))
      return produce(option.form, bindings);
  }
  return std::nullopt;
}

std::optional<std::string> Lexicaliser::look_up(const Function& table, const std::string& key) {
  const auto produce_from = [&](const Form& form, std::span<const re2::StringPiece> groups) {
    std::vector<MarkedValue> values;
    values.reserve(groups.size());
    Bindings bindings;
    for (const re2::StringPiece& group : groups) {
      values.push_back({Value::plain({group.begin(), group.end()})});
      bindings.emplace_back(std::span(&values.back(), 1));
    }
    return produce(form, bindings);
  };
  std::vector<re2::StringPiece> groups = {key};
  if (const auto entry = table.entries.find(key); entry != table.entries.end())
    return produce_from(entry->second, groups);
  for (const Function::Ending& ending : table.endings) {
    const int count = ending.regex->NumberOfCapturingGroups() + 1;
    groups.resize(static_cast<std::size_t>(count));
    if (ending.regex->Match(key, 0, key.size(), RE2::ANCHOR_BOTH, groups.data(), count))
      return produce_from(ending.form, groups);
  }
  return std::nullopt;
}

std::string write_out(const std::vector<std::string>& words, const Orthography& orthography) {
  std::string line;
  for (std::size_t i = 0; i < words.size(); ++i) {
    const auto variant =
        std::ranges::find_if(orthography.variants, [&](const Orthography::Variant& candidate) {
          return candidate.word == words[i] && i + 1 < words.size() &&
                 RE2::FullMatch(words[i + 1], *candidate.next_word);
        });
    const std::string& word = variant == orthography.variants.end() ? words[i] : variant->form;
    // An abbreviation's full stop also ends its sentence.
    if (i > 0 && word == "." && orthography.no_space_before.contains(word) && line.ends_with('.')) continue;
    if (i > 0 && !clings_to_the_left(words[i], orthography) &&
        !orthography.joined.contains({words[i - 1], words[i]}) &&
        !orthography.no_space_after.contains(words[i - 1])) {
      line += orthography.separator;
    }
    line += i == 0 && orthography.capitalises ? text::capitalised(word) : word;
  }
  return line;
}

}  // namespace proplet::speaking
