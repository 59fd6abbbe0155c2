// An agent that is shown shapes, is asked about them, and is told to pick one up.

#include <iostream>
#include <proplet/proplet.hpp>

namespace {

/// What a camera might report. No word says what kind of shape it is.
proplet::Proplet shape(const std::string& color, const std::vector<int>& edges,
                       const std::vector<int>& angles) {
  proplet::Proplet seen{
      .kind = "noun", .core = "shape", .features = {{"color", {proplet::Value::plain(color)}}}};
  for (const auto& [attribute, numbers] : {std::pair("edges", edges), std::pair("angles", angles)}) {
    proplet::Feature& feature = seen.features.emplace_back(proplet::Feature{attribute, {}});
    for (const int number : numbers) feature.values.push_back(proplet::Value::plain(std::to_string(number)));
  }
  return seen;
}

}  // namespace

int main() try {
  proplet::Dialogue agent(proplet::WordBank::open(":memory:"));
  agent.define("[concept: square, edges: $a $a $a $a, angles: 90 90 90 90]");
  agent.define("[concept: rectangle, edges: $a $b $a $b, angles: 90 90 90 90]");
  agent.define("[concept: triangle, edges: _ _ _]");

  agent.perceive({shape("red", {2, 2, 2, 2}, {90, 90, 90, 90})});
  agent.perceive({shape("blue", {4, 2, 4, 2}, {90, 90, 90, 90})});
  agent.perceive({shape("green", {3, 4, 5}, {90, 53, 37})});

  agent.on("pick up", [](const proplet::Request& request) {
    const auto object = request.things.find("object");
    if (object == request.things.end()) return false;
    std::cout << "  (the arm lifts " << object->second << ")\n";
    return true;
  });

  for (const char* text :
       {"Is there a circle?", "How many rectangles are there?", "What color is the triangle?",
        "Which shape is red?", "Pick up the rectangle.", "Pick up the square.", "What are you holding?"}) {
    std::cout << "> " << text << '\n';
    const proplet::Reply reply = agent.talk(text);
    std::cout << (reply.ok() ? reply.answer : reply.error) << '\n';
  }
  return 0;
} catch (const proplet::Error& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
