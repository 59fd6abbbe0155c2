#include "tests/english/sentence_generator.hpp"

#include <array>
#include <cctype>
#include <map>
#include <sstream>
#include <vector>

namespace proplet::testing {
namespace {

using Forms = std::vector<std::string>;
using Position = std::size_t;

std::vector<Forms> table(const std::string& rows) {
  std::vector<Forms> words;
  std::istringstream list(rows);
  for (std::string row; list >> row;) {
    std::istringstream cells(row);
    words.emplace_back();
    for (std::string form; std::getline(cells, form, '/');) words.back().push_back(form);
  }
  return words;
}

// Singular and plural; base, third person, past, participle and progressive.
const auto nouns = table(
    "teacher/teachers wolf/wolves child/children woman/women fox/foxes lady/ladies sailor/sailors mouse/mice "
    "pilot/pilots horse/horses king/kings thief/thieves doctor/doctors goose/geese poet/poets hero/heroes");
const auto names = table("Anna Tom Ingrid Bruno Susan Otto Lucy Felix Zara Peter");
const auto adjectives = table("old hungry clever tall angry lazy famous young gentle proud");
const auto adverbs = table("quickly gently suddenly happily politely carefully");
const auto prepositions = table("behind beside under with");
const auto subordinators = table("when because although while if");
const auto intransitives = table(
    "sleep/sleeps/slept/slept/sleeping laugh/laughs/laughed/laughed/laughing "
    "arrive/arrives/arrived/arrived/arriving "
    "swim/swims/swam/swum/swimming cry/cries/cried/cried/crying sneeze/sneezes/sneezed/sneezed/sneezing");
const auto transitives = table(
    "chase/chases/chased/chased/chasing admire/admires/admired/admired/admiring bite/bites/bit/bitten/biting "
    "grab/grabs/grabbed/grabbed/grabbing carry/carries/carried/carried/carrying "
    "greet/greets/greeted/greeted/greeting "
    "betray/betrays/betrayed/betrayed/betraying praise/praises/praised/praised/praising");
const auto ditransitives =
    table("give/gives/gave/given/giving send/sends/sent/sent/sending lend/lends/lent/lent/lending");
const auto reporters =
    table("know/knows/knew/known/knowing say/says/said/said/saying hear/hears/heard/heard/hearing");
const auto affecters = table("annoy/annoys/annoyed/annoyed/annoying amuse/amuses/amused/amused/amusing");

class Generator {
 public:
  explicit Generator(std::mt19937& random) : random_(random) {}

  GeneratedSentence sentence(int depth) && {
    const bool asks = one_in(5);
    if (asks) {
      question(depth);
    } else if (one_in(10)) {
      const Position verb = say(any(transitives)[0]);
      arguments(verb, {0, phrase(depth, false).head});
    } else {
      const Position first = clause(depth);
      if (one_in(6)) {
        say(",");
        say("and");
        const Position last = last_conjuncts_.try_emplace(first, first).first->second;
        relate(last, "nc", clause(0));
      }
    }
    say(asks ? "?" : ".");
    made_.text[0] = static_cast<char>(std::toupper(static_cast<unsigned char>(made_.text[0])));
    return std::move(made_);
  }

 private:
  struct Phrase {
    Position head;
    bool is_plural;
  };

  bool one_in(unsigned chances) { return random_() % chances == 0; }
  const Forms& any(const std::vector<Forms>& words) { return words[random_() % words.size()]; }
  Position say(const std::string& word) {
    made_.text +=
        (words_ == 0 || word == "," || word == "." || word == "?" || word == "n't" ? "" : " ") + word;
    return ++words_;
  }
  void relate(Position from, const std::string& relation, Position to) {
    made_.relations.emplace(from, relation, to);
  }
  void arguments(Position verb, const std::vector<Position>& fillers) {
    for (std::size_t i = 0; i < fillers.size(); ++i) relate(verb, "arg" + std::to_string(i + 1), fillers[i]);
  }

  Position modifier(const std::vector<Forms>& words) {
    const Position intensifier = one_in(4) ? say("very") : 0;
    const Position word = say(any(words)[0]);
    if (intensifier != 0) relate(intensifier, "mdd", word);
    return word;
  }

  Phrase noun() {
    const bool is_plural = one_in(3);
    const std::array<const char*, 3> determiners = {"the", is_plural ? "those" : "this",
                                                    is_plural ? "some" : "every"};
    say(determiners.at(random_() % 3));
    const Position adjective = one_in(3) ? modifier(adjectives) : 0;
    const Position head = say(any(nouns)[is_plural ? 1 : 0]);
    if (adjective != 0) relate(adjective, "mdd", head);
    return {head, is_plural};
  }

  Phrase phrase(int depth, bool is_subject) {
    if (one_in(8)) return {say(is_subject ? "they" : "them"), true};
    if (one_in(4)) return {say(any(names)[0]), false};
    const Phrase first = noun();
    if (one_in(8)) {
      say(",");
      const Position second = noun().head;
      say(",");
      say("and");
      relate(first.head, "nc", second);
      relate(second, "nc", noun().head);
      return {first.head, true};
    }
    if (depth > 0 && one_in(3)) relate(relative_clause(depth - 1, first.is_plural), "mdd", first.head);
    return first;
  }

  Position relative_clause(int depth, bool is_plural) {
    say("who");
    if (one_in(2)) return predicate(depth, {0, is_plural});
    const Phrase subject = phrase(depth, true);
    const Position verb = verb_group(any(transitives), subject.is_plural);
    arguments(verb, {subject.head, 0});
    return verb;
  }

  Position verb_group(const Forms& verb, bool is_plural) {
    const unsigned kind = random_() % 7;
    if (kind < 3) return say(verb[kind == 0 ? (is_plural ? 0 : 1) : 2]);
    const std::array<const char*, 4> singular = {"has", "was", "could", "does"};
    const std::array<const char*, 4> plural = {"have", "were", "could", "do"};
    say((is_plural ? plural : singular).at(kind - 3));
    const Position negation = kind == 6 || one_in(5) ? say(one_in(2) ? "not" : "n't") : 0;
    const Position head = say(verb[kind == 3 ? 3 : kind == 4 ? 4 : 0]);
    if (negation != 0) relate(negation, "mdd", head);
    return head;
  }

  /// A subject at 0 is a gap.
  Position predicate(int depth, Phrase subject) {
    const unsigned kind = random_() % (subject.head != 0 ? 10 : 8);
    if (kind == 0) {
      say(subject.is_plural ? "were" : "was");
      const Position verb = say(any(transitives)[3]);
      say("by");
      arguments(verb, {phrase(depth, false).head, subject.head});
      return verb;
    }
    if (kind >= 7) return gapping(kind - 7, subject);
    const bool reports = kind == 1 && depth > 0;
    const auto& verbs = reports     ? reporters
                        : kind < 3  ? intransitives
                        : kind == 3 ? ditransitives
                                    : transitives;
    const Position verb = verb_group(any(verbs), subject.is_plural);
    std::vector<Position> fillers{subject.head};
    if (reports) {
      say("that");
      fillers.push_back(clause(depth - 1));
    }
    if (kind == 3) fillers.push_back(say(any(names)[0]));
    if (kind >= 3) fillers.push_back(kind == 3 ? noun().head : phrase(depth, false).head);
    arguments(verb, fillers);
    if (kind == 2 && one_in(2)) relate(modifier(adverbs), "mdd", verb);
    if ((kind == 2 || kind == 3) && one_in(2)) {
      say(any(prepositions)[0]);
      relate(noun().head, "mdd", verb);
    }
    return verb;
  }

  /// Of the subject, of the verb or of the object.
  Position gapping(unsigned kind, Phrase subject) {
    const Position verb = say(any(transitives)[2]);
    const Position object = kind == 2 ? 0 : noun().head;
    std::array<Position, 3> last = {verb, subject.head, object};
    // A coordinated subject has a next conjunct already.
    const auto later = made_.relations.lower_bound({subject.head, "nc", 0});
    const bool is_coordinated = later != made_.relations.end() && std::get<0>(*later) == subject.head;
    for (int i = 0; i < 2 && !(kind == 1 && is_coordinated); ++i) {
      say(",");
      if (i == 1) say("and");
      const Position name = kind == 0 ? 0 : say(any(names)[0]);
      const Position next_verb = kind == 1 ? 0 : say(any(transitives)[2]);
      const Position next_object = kind == 2 ? 0 : noun().head;
      if (kind == 1) {
        relate(last[1], "nc", name);
        relate(last[2], "nc", next_object);
      } else {
        relate(last[0], "nc", next_verb);
        arguments(next_verb, {name, next_object});
      }
      last = {next_verb, name, next_object};
    }
    if (kind == 0) last_conjuncts_[verb] = last[0];
    arguments(verb, {subject.head, kind == 2 ? noun().head : object});
    return verb;
  }

  Position clause(int depth) {
    Position fronted = 0;
    if (depth > 0 && one_in(5)) {
      say(any(subordinators)[0]);
      fronted = clause(depth - 1);
      say(",");
    }
    Position verb = 0;
    if (depth > 0 && words_ == 0 && one_in(6)) {
      say("that");
      const Position subject = clause(depth - 1);
      verb = say(any(affecters)[2]);
      arguments(verb, {subject, say(any(names)[0])});
    } else {
      verb = predicate(depth, phrase(depth, true));
    }
    if (fronted != 0) relate(fronted, "mdd", verb);
    return verb;
  }

  void question(int depth) {
    const Position filler = one_in(2) ? say("who") : 0;
    say("did");
    Position subject = phrase(depth, true).head;
    Position verb = say(any(depth > 0 ? reporters : transitives)[0]);
    for (; depth > 0; --depth) {
      say("that");
      const Position inner_subject = say(any(names)[0]);
      const Position inner = say(any(depth > 1 ? reporters : transitives)[1]);
      arguments(verb, {subject, inner});
      subject = inner_subject;
      verb = inner;
    }
    arguments(verb, {subject, filler != 0 ? filler : noun().head});
  }

  std::mt19937& random_;
  GeneratedSentence made_;
  std::map<Position, Position> last_conjuncts_;  // by the first verb of a subject gapping
  Position words_ = 0;
};

}  // namespace

GeneratedSentence generate_sentence(std::mt19937& random, int depth) {
  return Generator(random).sentence(depth);
}

}  // namespace proplet::testing
