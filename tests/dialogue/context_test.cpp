// The STAR, perceptions, concept types and actions.

#include <proplet/proplet.hpp>

#include <algorithm>

#include "tests/support.hpp"

namespace proplet::testing {
namespace {

using Texts = std::vector<std::string>;

Proplet thing(const std::string& core, const std::string& color, const Texts& edges = {}) {
  Proplet seen{.kind = "noun", .core = core, .features = {{"color", {Value::plain(color)}}}};
  std::vector<Value> values;
  std::ranges::transform(edges, std::back_inserter(values), Value::plain);
  seen.set("edges", std::move(values));
  return seen;
}

TEST_CASE("I, you and here are those of each utterance, also after reopening") {
  const TemporaryFolder folder;
  Dialogue(WordBank::open(folder / "bank"), {.star = {.space = "Bonn", .author = "Ann", .recipient = "Ben"}})
      .talk("I saw you. The key is here. Carl owns a boat.");
  Dialogue dialogue(WordBank::open(folder / "bank"),
                    {.star = {.space = "Ulm", .author = "Ben", .recipient = "Ann"}});
  dialogue.talk("He sold it.");
  CHECK(dialogue.ask("What did Carl sell?").values == Texts{"boat"});
  CHECK(dialogue.ask("Who saw me?").values == Texts{"I"});
  CHECK(dialogue.ask("Who did you see?").answer == "You.");
  CHECK(dialogue.ask("Where is the key?").answer == "In Bonn.");
  CHECK(dialogue.ask("Is the key here?").values == Texts{"no"});
  dialogue.set_star({.space = "Bonn", .author = "Dan"});
  CHECK(dialogue.ask("Who saw Ben?").answer == "Ann.");
  CHECK(dialogue.ask("Where is the key?").answer == "Here.");
}

TEST_CASE("a time phrase counts from the day on which it was said") {
  Dialogue dialogue(WordBank::open(":memory:"), {.star = {.time = "2026-03-01"}});
  dialogue.talk("Ann sang today. Ann went to the barn.");
  dialogue.set_star({.time = "2026-03-02T08:00:00"});
  CHECK(dialogue.ask("When did Ann sing?").answer == "Yesterday.");
  CHECK(dialogue.ask("Did Ann sing today?").values == Texts{"no"});
  dialogue.set_star({.time = "2026-03-05"});
  CHECK(dialogue.ask("When did Ann sing?").answer == "On 2026-03-01.");
  dialogue.talk("Yesterday Ann went to the mill.");
  CHECK(dialogue.ask("Where is Ann now?").values == Texts{"mill"});
  CHECK_THROWS_AS(dialogue.set_star({.time = "2026-02-30"}), Error);
}

TEST_CASE("a concept type matches the tokens that fit its variables") {
  WordBank bank = WordBank::open(":memory:");
  Dialogue agent(bank);
  const Address square = agent.perceive({thing("shape", "red", {"2", "2", "2", "2"})});
  agent.perceive({thing("shape", "blue", {"2", "3", "2", "3"})});
  CHECK(agent.ask("Is there a square?").values == Texts{"no"});
  agent.define("[concept: square, edges: $a $b $a $b]");
  CHECK(agent.ask("How many squares are there?").values == Texts{"2"});
  agent.define("[concept: square, edges: $a $a $a $a]");
  CHECK(agent.ask("How many squares are there?").values == Texts{"1"});
  CHECK(agent.ask("What is red?").answer == "The red square.");

  agent.talk("The square is heavy.");
  Result references = query(bank, "[noun: square, area: language, ref: $x] select $x.id, $x.area");
  CHECK(references.next()->cells == Texts{to_string(square), "context"});
  CHECK(agent.ask("Is the red shape heavy?").values == Texts{"yes"});
  CHECK(agent.ask("Is the blue shape heavy?").values == Texts{"no"});
  CHECK_THROWS_AS(agent.define("[noun: square, edges: $a]"), Error);
  CHECK_THROWS_AS(agent.define("[concept: square, edges: /x/]"), Error);
}

TEST_CASE("an imperative calls its action with the things that are meant") {
  Dialogue agent(WordBank::open(":memory:"));
  const Address red = agent.perceive({thing("cup", "red")});
  agent.perceive({thing("cup", "blue")});
  const Address crate = agent.perceive({thing("crate", "orange")});
  std::vector<Request> requests;
  agent.on("put", [&](const Request& request) { return requests.push_back(request), true; });
  agent.on("pick up", [](const Request&) { return false; });

  CHECK(agent.talk("Put the cup on the crate.").answer == "Which one?");
  CHECK(agent.talk("Put the spoon on the crate.").answer == "I cannot find that.");
  CHECK(agent.talk("Put the red cup on the table.").answer == "I cannot find that.");
  CHECK(agent.talk("Eat the red cup.").answer == "I cannot do that.");
  CHECK(agent.talk("Pick up the red cup.").answer == "I cannot do that.");
  CHECK(agent.ask("What are you holding?").values.empty());
  CHECK(requests.empty());

  // The indirect use of 5.4.1.
  agent.talk("A table has a flat surface. A crate has a flat surface.");
  CHECK(agent.talk("Put the red cup on the table.").answer == "Done.");
  REQUIRE(requests.size() == 1);
  CHECK(requests[0].things.find("object")->second.address() == red);
  CHECK(requests[0].things.find("on")->second.address() == crate);
  CHECK(agent.ask("Where is the red cup?").answer == "On the orange crate.");
}

}  // namespace
}  // namespace proplet::testing
