// Taking turns.

#include <algorithm>

#include "lang/la/hear/program.hpp"
#include "lang/lag/compiled.hpp"
#include "lang/pipeline/fallback.hpp"
#include "lang/pipeline/understanding.hpp"
#include "lang/reason/dialogue/context.hpp"
#include "lang/reason/dialogue/reference.hpp"
#include "lang/reason/dialogue/wording.hpp"

namespace proplet {

using namespace inference;
using grammar::Compiled;

namespace {

Grammar phrasebook_of(const Grammar& grammar) {
  const Compiled& compiled = Compiled::of(grammar, Grammar::Kind::hear);
  if (compiled.annotator) {
    throw Error(
        ErrorKind::input,
        grammar.name() + " cannot hold a dialogue, which needs a grammar with rules, such as english");
  }
  if (!compiled.definition.dialogue || !compiled.definition.speaker) {
    throw Error(ErrorKind::input, grammar.name() +
                                      " cannot hold a dialogue: it needs lines such as "
                                      "`speak english-speak` and `dialogue english-dialogue`");
  }
  return compiled.named_in(*compiled.definition.dialogue, Grammar::Kind::dialogue);
}

Reply::Kind kind_of(const Sentence& sentence) {
  const Tree tree(sentence);
  if (tree.asks()) return Reply::Kind::question;
  if (std::ranges::any_of(tree.top_down(),
                          [&](const Proplet* p) { return is_imperative(*p) && !tree.is_reported(*p); }))
    return Reply::Kind::command;
  // A question that was typed without its mark.
  const bool asks = std::ranges::any_of(tree.top_down(), [&](const Proplet* p) {
    return is_wh(*p) && (tree.parent(*p) == nullptr || tree.parent(*tree.parent(*p)) == nullptr);
  });
  return asks ? Reply::Kind::question : Reply::Kind::statement;
}

}  // namespace

class Dialogue::State {
 public:
  State(WordBank bank, DialogueOptions options)
      : bank_(std::move(bank)),
        options_(std::move(options)),
        grammar_(options_.grammar ? *options_.grammar : Grammar::load("english")),
        knowledge_(options_.knowledge ? *options_.knowledge : Grammar::load("everyday")),
        phrasebook_(phrasebook_of(grammar_)),
        book_(*Compiled::of(phrasebook_).dialogue),
        rules_(*Compiled::of(knowledge_, Grammar::Kind::infer).infer),
        wording_(grammar_) {
    dialogue::check_star(options_.star);
  }

  Reply take(std::string_view text, bool only_asks) {
    star_ = dialogue::at_present(options_.star);
    Parse parse = understand(text, only_asks);
    if (parse.refusal) return {.error = parse.refusal->message};
    const std::vector<Sentence> sentences = std::move(parse.readings.front());
    if (only_asks && (sentences.size() != 1 || kind_of(sentences.front()) != Reply::Kind::question))
      return {.error = "expected one question, such as \"Who sang?\"; talk and hear take statements"};
    Reply reply = sentences.size() == 1 ? take_turn(text, sentences.front()) : take_turns(text);
    for (const Sentence& sentence : sentences) {
      if (reply.heard_by.empty()) reply.heard_by = sentence.meta_value(hearing::heard_by_key);
    }
    return reply;
  }

  Reply take_turns(std::string_view text) {
    Reply last{.answer = book_.noted};
    for (const std::string& sentence : hearing::split_sentences(grammar_, text)) {
      // Each is heard again, as what it refers to has been stored by now.
      const Parse parse = understand(sentence, false);
      if (parse.refusal) return {.error = parse.refusal->message};
      Reply reply = take_turn(sentence, parse.readings.front().front());
      if (reply.kind != Reply::Kind::statement) last = std::move(reply);
    }
    return last;
  }

  void set_star(Star star) {
    dialogue::check_star(star);
    options_.star = std::move(star);
  }

  Address perceive(std::vector<Proplet> proplets) {
    return dialogue::store_perception(bank_, std::move(proplets), options_.document,
                                      dialogue::at_present(options_.star));
  }

  void define(std::string_view type) { dialogue::store_concept_type(bank_, type); }
  void on(const std::string& action, Action act) { actions_[action] = std::move(act); }

 private:
  /// All that thinking about one utterance needs.
  struct Thought {
    Thought(const State& state, std::optional<Snapshot> bank, Sentence sentence)
        : workspace(std::move(bank), Compiled::of(state.grammar_),
                    Compiled::of(state.grammar_).hear->reference.get(), state.book_, state.rules_,
                    star::day_of(state.star_.time).value_or(0), state.options_.cancel),
          reasoner(workspace, state.options_.wordnet),
          tree(with_star(std::move(sentence), state.star_), state.book_) {}

    static Sentence with_star(Sentence sentence, const Star& star) {
      dialogue::attach_star(star, sentence);
      return sentence;
    }

    Workspace workspace;
    Reasoner reasoner;
    const Frames tree;
  };

  /// None if the bank has yet to be made.
  [[nodiscard]] std::optional<Snapshot> snapshot() const {
    try {
      return bank_.snapshot();
    } catch (const Error& error) {
      if (error.kind() != ErrorKind::not_found) throw;
      return std::nullopt;
    }
  }

  [[nodiscard]] HearOptions hear_options() const {
    return {.max_readings = 1,
            .document = options_.document,
            .cancel = options_.cancel,
            .lenient = !options_.strict};
  }

  Parse understand(std::string_view text, bool needs_bank) {
    const std::optional<Snapshot> bank = needs_bank ? bank_.snapshot() : snapshot();
    return hearing::understand(bank ? &*bank : nullptr, grammar_, text, hear_options(), {.focus = focus_});
  }

  Reply take_turn(std::string_view text, const Sentence& sentence) {
    const Reply::Kind kind = kind_of(sentence);
    if (kind == Reply::Kind::question) return answer(sentence);
    if (kind == Reply::Kind::command) return obey(text, sentence);
    return store(text, {}, {.answer = book_.noted});
  }

  Reply answer(const Sentence& question) {
    Thought thought(*this, snapshot(), question);
    const dialogue::Answer answer = dialogue::find_answer(thought.reasoner, thought.workspace, thought.tree);
    Reply reply{.kind = Reply::Kind::question};
    wording_.put(answer, thought.reasoner, thought.workspace, star_, reply);
    reply.queries = thought.reasoner.memory().queries();
    focus_.clear();
    for (const Term* topic : answer.topics) {
      const bool is_stored_thing = topic != nullptr && topic->kind == Term::Kind::thing &&
                                   topic->mention.prn != 0 && thought.tree.at(topic->mention) == nullptr;
      if (is_stored_thing && std::ranges::count(focus_, topic->mention) == 0)
        focus_.push_back(topic->mention);
    }
    return reply;
  }

  Reply obey(std::string_view text, const Sentence& imperative) {
    dialogue::Order order;
    std::string action;
    {
      // The action may write, so the snapshot goes first.
      Thought thought(*this, snapshot(), imperative);
      const Frame& frame = thought.tree.frame(*thought.tree.top_down().front());
      action = frame.verb;
      for (const Proplet* modifier : frame.modifiers) {
        if (actions_.contains(frame.verb + ' ' + modifier->core)) action = frame.verb + ' ' + modifier->core;
      }
      if (frame.negated || !actions_.contains(action))
        return store(text, {},
                     {.kind = Reply::Kind::command, .answer = frame.negated ? book_.noted : book_.unable});
      order = dialogue::read_order(thought.reasoner, thought.workspace, thought.tree);
    }
    if (order.fault != dialogue::Order::Fault::none) {
      return {.kind = Reply::Kind::command,
              .answer = order.fault == dialogue::Order::Fault::ambiguous ? book_.ambiguous : book_.not_found};
    }
    std::erase(order.request.modifiers, action.substr(action.find(' ') + 1));
    order.request.action = action;
    const bool is_done = actions_[action](order.request);
    hearing::Setting setting;
    setting.annotate = [&](Sentence& sentence) {
      if (is_done) sentence.meta.emplace_back(star::done, "yes");
      for (Proplet& noun : sentence.proplets) {
        std::vector<Value> references;
        for (const auto& [address, meant] : order.referents) {
          if (address.wrn == noun.wrn) references.push_back(Value::link(meant.core, meant.address()));
        }
        if (!references.empty()) noun.set("ref", std::move(references));
      }
    };
    return store(text, std::move(setting),
                 {.kind = Reply::Kind::command, .answer = is_done ? book_.done : book_.unable});
  }

  Reply store(std::string_view text, hearing::Setting setting, Reply reply) {
    setting.focus = std::exchange(focus_, {});
    setting.find_referent = [&](const Sentence& heard, const Proplet& noun) {
      Thought thought(*this, snapshot(), heard);
      return dialogue::find_referent(thought.reasoner, thought.workspace, thought.tree,
                                     *thought.tree.at(noun.address()));
    };
    setting.annotate = [this, more = std::move(setting.annotate)](Sentence& sentence) {
      dialogue::attach_star(star_, sentence);
      for (Proplet& proplet : sentence.proplets) name_indexical(proplet);
      if (more) more(sentence);
    };
    const Parse parse = hearing::hear(bank_, grammar_, text, hear_options(), setting);
    if (parse.refusal) reply.error = parse.refusal->message;
    return reply;
  }

  /// So that a query for the name finds it.
  void name_indexical(Proplet& word) const {
    const bool is_person = is_pronoun(word);
    if (is_person && book_.speaker.has(word.core)) word.set("ref", {Value::plain(star_.author)});
    if (is_person && book_.addressee.has(word.core)) word.set("ref", {Value::plain(star_.recipient)});
    if (book_.here.has(word.core) && !star_.space.empty()) word.set("ref", {Value::plain(star_.space)});
  }

  WordBank bank_;
  DialogueOptions options_;
  const Grammar grammar_;
  const Grammar knowledge_;
  const Grammar phrasebook_;
  const Phrasebook& book_;
  const Knowledge& rules_;
  dialogue::Wording wording_;
  std::map<std::string, Action> actions_;
  Star star_;                   // of the utterance at hand
  std::vector<Address> focus_;  // what the last answer was about
};

Dialogue::Dialogue(WordBank bank, DialogueOptions options)
    : state_(std::make_unique<State>(std::move(bank), std::move(options))) {}
Dialogue::Dialogue(Dialogue&& other) noexcept = default;
Dialogue& Dialogue::operator=(Dialogue&& other) noexcept = default;
Dialogue::~Dialogue() = default;

Reply Dialogue::talk(std::string_view text) { return state_->take(text, false); }
Reply Dialogue::ask(std::string_view question) { return state_->take(question, true); }
void Dialogue::set_star(Star star) { state_->set_star(std::move(star)); }
Address Dialogue::perceive(std::vector<Proplet> proplets) { return state_->perceive(std::move(proplets)); }
void Dialogue::define(std::string_view concept_type) { state_->define(concept_type); }
void Dialogue::on(const std::string& action, Action act) { state_->on(action, std::move(act)); }

Reply ask(const WordBank& bank, std::string_view question, const DialogueOptions& options) {
  return Dialogue(bank, options).ask(question);
}

}  // namespace proplet
