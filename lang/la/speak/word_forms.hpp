#pragma once

#include "lang/la/speak/program.hpp"
#include "lang/lag/matcher.hpp"

namespace proplet::speaking {

using grammar::Bindings;
using grammar::Concept;
using grammar::Content;
using grammar::MarkedValue;
using grammar::Reach;

/// Runs the lexicalisation functions and their tables.
class Lexicaliser {
 public:
  Lexicaliser(const Program& program, const words::Vocabulary* heard_with, Content& content,
              const CancelToken& cancel)
      : program_(program), heard_with_(heard_with), content_(content), cancel_(cancel) {}

  /// None if a function has no form for its arguments.
  std::optional<std::string> produce(const Form& form, const Bindings& bindings);
  /// After that, which one.
  [[nodiscard]] const std::string& failure() const { return failure_; }

 private:
  std::optional<std::string> call(const Form& form, const Bindings& bindings);
  [[nodiscard]] std::optional<std::string> inflect(const Function& function, const Bindings& arguments) const;
  std::optional<std::string> try_cases(const Function& function, const Bindings& arguments);
  std::optional<std::string> look_up(const Function& table, const std::string& key);

  const Program& program_;
  const words::Vocabulary* heard_with_;
  Content& content_;
  const CancelToken& cancel_;
  std::string failure_;
  std::size_t depth_ = 0;
};

/// The words as a line of text.
std::string write_out(const std::vector<std::string>& words, const Orthography& orthography);

}  // namespace proplet::speaking
