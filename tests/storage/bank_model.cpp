#include "tests/storage/bank_model.hpp"

#include <doctest/doctest.h>

#include <algorithm>
#include <set>

namespace proplet::testing {
namespace {

constexpr std::size_t rare_words = 300;

template <class Visit>
void for_each_value(std::map<Prn, Sentence>& sentences, Visit visit) {
  for (auto& [prn, sentence] : sentences) {
    for (Proplet& proplet : sentence.proplets) {
      for (Feature& feature : proplet.features) std::ranges::for_each(feature.values, visit);
    }
  }
}

}  // namespace

// A few words fill many pages, and many words have a member or two.
std::string BankModel::random_core() {
  return "w" + std::to_string(pick(3) > 0 ? pick(3) : pick(rare_words));
}

Sentence* BankModel::random_old_sentence() {
  const auto count =
      static_cast<std::size_t>(std::distance(sentences_.begin(), sentences_.lower_bound(first_new_prn_)));
  if (count == 0) return nullptr;
  const std::size_t index = pick(3) == 0 ? count - 1 : pick(count);
  return &std::next(sentences_.begin(), static_cast<std::ptrdiff_t>(index))->second;
}

Sentence BankModel::random_sentence(Prn first_prn) {
  Sentence sentence;
  sentence.derive_heads = false;
  sentence.meta = {{"text", "sentence " + std::to_string(first_prn)}};
  sentence.source = pick(4) == 0 ? std::string("a\0b", 3) : "";
  const Prn spread = pick(40) == 0 ? 150 : 1;
  std::uint32_t wrn = 0;
  for (std::size_t i = 0, count = 1 + pick(12); i < count; ++i) {
    Proplet proplet{pick(2) == 0 ? "noun" : "lett", random_core()};
    proplet.prn = first_prn + (i == 0 ? 0 : pick(3) * spread);
    proplet.wrn = wrn += pick(10) == 0 ? 3 : 1;
    proplet.head = i == 0 ? 0 : sentence.proplets[pick(i)].wrn;
    proplet.area = pick(5) == 0 ? Area::context : Area::language;
    proplet.mode = pick(5) == 0 ? Mode::absolute : Mode::episodic;
    proplet.subject = pick(5) == 0;
    if (pick(2) == 0) proplet.set("sur", {Value::plain(random_core())});
    if (pick(2) == 0)
      proplet.set(
          "sem", {pick(4) == 0 ? Value::gap() : Value::plain("past"), Value::plain(pick(2) == 0 ? "é" : "")});
    if (pick(2) == 0) proplet.set("serial", {Value::plain(std::to_string(random_())), Value::gap()});
    sentence.proplets.push_back(std::move(proplet));
  }
  const auto link_into = [&](const Sentence& other) {
    const Proplet& target = other.proplets[pick(other.proplets.size())];
    return Value::link(target.core, target.address());
  };
  for (Proplet& proplet : sentence.proplets) {
    if (pick(2) == 0)
      proplet.set("arg", {pick(4) == 0 ? Value::gap() : link_into(sentence), Value::plain("it")});
    const Sentence* old = has_edited_ || pick(10) > 0 ? nullptr : random_old_sentence();
    if (old != nullptr) proplet.set("mdd", {link_into(*old)});
    has_linked_ |= old != nullptr;
  }
  return sentence;
}

void BankModel::begin() {
  first_new_prn_ = next_prn_;
  document_ = "running";
  has_linked_ = has_edited_ = false;
}

void BankModel::append_random(Transaction& transaction) {
  REQUIRE(transaction.next_prn() == next_prn_);
  const Prn skipped = pick(200) == 0 ? Prn{1} << 33U : pick(30) == 0 ? pick(400) : 0;
  Sentence sentence = random_sentence(next_prn_ + skipped);
  const Prn first_prn = transaction.append(sentence);
  sentence.number = next_number_++;
  sentence.document.id = document_;
  for (Proplet& proplet : sentence.proplets) {
    proplet.sent = sentence.number;
    next_prn_ = std::max(next_prn_, proplet.prn + 1);
  }
  sentences_[first_prn] = std::move(sentence);
}

void BankModel::erase(Prn first_prn) {
  std::set<Prn> gone;
  for (const Proplet& proplet : sentences_.at(first_prn).proplets) gone.insert(proplet.prn);
  sentences_.erase(first_prn);
  for_each_value(sentences_, [&](Value& value) {
    if (gone.contains(value.target.prn)) value = Value::plain(value.text);
  });
}

void BankModel::rename(Transaction& transaction, Sentence& sentence) {
  Proplet& proplet = sentence.proplets[pick(sentence.proplets.size())];
  proplet.core = random_core();
  proplet.area = Area::context;
  transaction.replace(sentence);
  for_each_value(sentences_, [&](Value& value) {
    if (value.target == proplet.address()) value.text = proplet.core;
  });
}

void BankModel::check_last_sentence(Transaction& transaction) {
  const auto expected = std::find_if(sentences_.rbegin(), sentences_.rend(), [&](const auto& entry) {
    return entry.second.document.id == document_;
  });
  const std::optional<Sentence> last = transaction.last_sentence();
  REQUIRE(last.has_value() == (expected != sentences_.rend()));
  if (!last) return;
  REQUIRE(last->number == expected->second.number);
  REQUIRE(last->document == expected->second.document);
  // Links to what has been erased or renamed are mended only at the commit.
  if (!has_edited_) REQUIRE(last->proplets == expected->second.proplets);
}

void BankModel::random_operation(Transaction& transaction, bool is_bulk) {
  const std::size_t choice = pick(100);
  Sentence* old = is_bulk && has_linked_ ? nullptr : random_old_sentence();
  if (choice < 70 || old == nullptr) return append_random(transaction);
  if (choice < 72 && !is_bulk) return check_last_sentence(transaction);
  const std::string id = "d" + std::to_string(pick(25));
  if (choice < 80) return transaction.continue_document(document_ = id);
  has_edited_ = true;
  if (choice < 90) return rename(transaction, *old);
  if (choice < 99) {
    CHECK(transaction.erase_sentence(old->proplets.back().prn));
    return erase(old->proplets.front().prn);
  }
  std::vector<Prn> doomed;
  for (const auto& [prn, sentence] : sentences_) {
    if (sentence.document.id == id && prn < first_new_prn_) doomed.push_back(prn);
  }
  CHECK(transaction.erase_document(id) == doomed.size());
  for (const Prn prn : doomed) erase(prn);
}

void BankModel::check_line(const Snapshot& snapshot, const std::string& core, std::vector<Proplet> members) {
  CAPTURE(core);
  std::ranges::sort(members, {}, &Proplet::address);
  const TokenLine line = snapshot.token_line(core);
  std::vector<Proplet> stored;
  for (const Proplet& member : line) stored.push_back(member);
  REQUIRE(stored == members);
  std::map<std::string, std::uint64_t> by_kind;
  for (const Proplet& member : members) ++by_kind[member.kind];
  REQUIRE(line.size() == members.size());
  REQUIRE(line.owner().members_by_kind == by_kind);

  Cursor cursor = snapshot.cursor(core);
  cursor.last();
  for (auto member = members.rbegin(); member != members.rend(); ++member, cursor.previous()) {
    REQUIRE(cursor.address() == member->address());
  }
  REQUIRE_FALSE(cursor.valid());
  for (int i = 0; i < 4 && !members.empty(); ++i) {
    const Prn prn = members[pick(members.size())].prn + pick(2);
    const auto expected = std::ranges::lower_bound(members, prn, {}, &Proplet::prn);
    REQUIRE(cursor.seek(core, prn) == (expected != members.end()));
    if (expected == members.end()) continue;
    REQUIRE(cursor.address() == expected->address());
    const std::vector<Value>& mdd = expected->values("mdd");
    const bool is_link = !mdd.empty() && mdd.front().kind == Value::Kind::link;
    REQUIRE(cursor.follow("mdd") == is_link);
    REQUIRE(cursor.address() == (is_link ? mdd.front().target : expected->address()));
  }
}

void BankModel::check(const Snapshot& snapshot) {
  auto expected = sentences_.begin();
  std::map<std::string, std::vector<Proplet>> lines;
  std::set<Prn> propositions;
  std::set<std::string> documents;
  std::size_t proplets = 0;
  snapshot.for_each_sentence([&](const Sentence& stored) {
    REQUIRE(expected != sentences_.end());
    const Sentence& sentence = (expected++)->second;
    REQUIRE(stored.proplets.size() == sentence.proplets.size());
    for (std::size_t i = 0; i < stored.proplets.size(); ++i)
      REQUIRE(stored.proplets[i] == sentence.proplets[i]);
    REQUIRE(stored.meta == sentence.meta);
    REQUIRE(stored.source == sentence.source);
    REQUIRE(stored.document == sentence.document);
    REQUIRE(snapshot.proplet(sentence.proplets.back().address()) == sentence.proplets.back());
    documents.insert(sentence.document.id);
    proplets += sentence.proplets.size();
    for (const Proplet& proplet : sentence.proplets) {
      lines[proplet.core].push_back(proplet);
      propositions.insert(proplet.prn);
    }
    return true;
  });
  REQUIRE(expected == sentences_.end());
  const Stats stats = snapshot.stats();
  CHECK(stats.documents == documents.size());
  CHECK(stats.sentences == sentences_.size());
  CHECK(stats.propositions == propositions.size());
  CHECK(stats.proplets == proplets);
  CHECK(stats.token_lines == lines.size());
  for (std::size_t word = 0; word < rare_words; ++word) {
    const std::string core = "w" + std::to_string(word);
    check_line(snapshot, core, lines[core]);
  }
}

}  // namespace proplet::testing
