#include <fmt/core.h>

#include "tools/web/call.hpp"

namespace proplet::tools::web {
namespace {

constexpr std::size_t max_text_bytes = 2000;
constexpr std::size_t max_steps = 2000;

std::string short_text(const Call& call, const std::string& name) {
  std::string text = call.text(name);
  if (text.size() > max_text_bytes)
    throw Error(ErrorKind::limit, fmt::format("'{}' is limited to {} bytes", name, max_text_bytes));
  return text;
}

Json to_json(const DerivationStep& step) {
  Json inputs = Json::array();
  for (const DerivationStep::Input& input : step.inputs)
    inputs.push_back({{"pattern", input.pattern}, {"proplet", input.proplet}});
  return {{"word", step.word},      {"surface", step.surface},     {"branch", step.branch},
          {"rule", step.rule},      {"inputs", std::move(inputs)}, {"operations", step.operations},
          {"package", step.package}};
}

}  // namespace

Json parse_text(const Call& call) {
  Json steps = Json::array();
  const auto trace = [&](const DerivationStep& step) {
    if (steps.size() == max_steps)
      throw Error(ErrorKind::limit,
                  fmt::format("a derivation of more than {} steps is not shown", max_steps));
    steps.push_back(to_json(step));
  };
  const Parse parsed = parse(Grammar::built_in(call.text("grammar", "english")), short_text(call, "text"),
                             {.max_readings = 1, .cancel = call.cancel, .trace = trace});
  Json sentences = Json::array();
  if (parsed.ok()) {
    for (const Sentence& sentence : parsed.readings.front()) sentences.push_back(web::to_json(sentence));
  }
  return {{"steps", std::move(steps)},
          {"sentences", std::move(sentences)},
          {"readings", parsed.reading_count},
          {"refusal", parsed.refusal ? Json(parsed.refusal->message) : Json()}};
}

Json ask_question(const Call& call) {
  const Reply reply = ask(call.bank, short_text(call, "question"), {.cancel = call.cancel});
  if (!reply.ok()) throw Error(ErrorKind::input, reply.error);
  return {{"answer", reply.answer},         {"values", reply.values},   {"support", reply.support},
          {"inferences", reply.inferences}, {"queries", reply.queries}, {"heard_by", reply.heard_by}};
}

Json hear_text(const Call& call) {
  WordBank bank = call.bank;
  const Parse heard = hear(bank, Grammar::built_in(call.text("grammar", "english")), short_text(call, "text"),
                           {.max_readings = 1, .cancel = call.cancel});
  if (heard.refusal) throw Error(ErrorKind::input, heard.refusal->message);
  return {{"sentences", heard.readings.front().size()}};
}

}  // namespace proplet::tools::web
