// The check must name each kind of wrong record.

#include <random>

#include "tests/storage/tampered_bank.hpp"

namespace proplet::storage {
namespace {

TEST_CASE("a sound bank has no fault, and neither has an empty one") {
  CHECK(TamperedBank().faults().empty());
  CHECK(check(WordBank::open(":memory:").snapshot()).faults.empty());
}

TEST_CASE("the check finds a wrong catalog") {
  const TamperedBank bank;
  const auto expect = [&](std::uint64_t Catalog::*counter, const char* fault) {
    bank.edit_catalog([&](Catalog& catalog) { --(catalog.*counter); });
    bank.expect(fault);
  };
  expect(&Catalog::documents, "the catalog: it counts 119 documents, but there are 120");
  expect(&Catalog::sentences, "it counts 599 sentences, but there are 600");
  expect(&Catalog::propositions, "propositions, but there are");
  expect(&Catalog::proplets, "it counts 4559 proplets, but there are 4560");
  expect(&Catalog::token_lines, "token lines, but there are");
  expect(&Catalog::next_prn, "the catalog would give its numbers out again");
  expect(&Catalog::next_sentence, "the catalog would give its numbers out again");
  expect(&Catalog::next_document, "document 120: its number has not been given out");
  expect(&Catalog::open_bucket, "it lies beyond the newest page");
  bank.edit_catalog([](Catalog& catalog) { ++catalog.symbols; });
  bank.expect("symbols, but there are");
  bank.edit_catalog([](Catalog& catalog) { ++catalog.shells; });
  bank.expect("shells, but there are");
}

TEST_CASE("the check finds wrong documents and attributes") {
  const TamperedBank bank;
  const Symbol id = DocumentRecord::decode(bank.get(Family::catalog, keys::document(1))).id;
  SUBCASE("count") {
    bank.edit_document([](DocumentRecord& document) { document.sentences = 99; });
    bank.expect("document 1: it counts 99 sentences, but has");
  }
  SUBCASE("span") {
    bank.edit_document([](DocumentRecord& document) { ++document.first_prn; });
    bank.expect("the sentence at proposition 1: it lies outside the span of its document");
  }
  SUBCASE("file") {
    bank.edit_document([](DocumentRecord& document) { document.file = 9999; });
    bank.expect("document 1: its file is no symbol");
  }
  SUBCASE("record") {
    bank.erase(Family::catalog, keys::document(1));
    bank.expect("document 1: it has sentences, but no record");
  }
  SUBCASE("missing name") {
    bank.erase(Family::catalog, keys::document_name(id, 1));
    bank.expect("does not lead to it");
  }
  SUBCASE("stray name") {
    bank.put(Family::catalog, keys::document_name(bank.symbol("dog"), 1), "+");
    bank.expect("document 1: the id \"dog\" leads to it");
  }
  SUBCASE("attributes") {
    bank.put(Family::catalog, keys::attributes, AttributeTable().encode());
    bank.expect("shell 0: there is no attribute");
  }
}

TEST_CASE("the check finds wrong symbols and shells") {
  const TamperedBank bank;
  SUBCASE("missing from the index") {
    bank.erase(Family::symbols, keys::symbol_text("dog"));
    bank.expect("its text, \"dog\", does not lead to it");
  }
  SUBCASE("stray in the index") {
    bank.put(Family::symbols, keys::symbol_text("unicorn"), "\xff\x7f");
    bank.expect("symbol 16383: the index of texts leads to it, but it has no text");
  }
  SUBCASE("changed text") {
    bank.edit_entry(keys::symbol_page(0), 1, "unicorn");
    bank.expect("symbol 1: another text than \"unicorn\" leads to it");
  }
  SUBCASE("missing page") {
    bank.erase(Family::symbols, keys::symbol_page(0));
    bank.expect("page 1 of the symbols: numbers 0 to 127 are missing");
  }
  SUBCASE("shell with no symbol") {
    Shell shell = Reader(bank.sound()).shell(0);
    shell.values.at(0).symbol = 9999;
    bank.edit_entry(keys::shell_page(0), 0, encode_shell(shell));
    bank.expect("shell 0: there is no symbol 9999");
  }
  SUBCASE("repeated shell") {
    bank.edit_entry(keys::shell_page(0), 0, encode_shell(Reader(bank.sound()).shell(1)));
    bank.expect("shell 1: it repeats an earlier shell");
  }
}

TEST_CASE("the check finds wrong token lines") {
  const TamperedBank bank;
  const std::string owner = keys::owner(bank.symbol("girl"));
  SUBCASE("owner") {
    bank.erase(Family::lines, owner);
    bank.expect("the token line of \"girl\": it has no owner record");
  }
  SUBCASE("counts") {
    LineSummary summary = Line(bank.get(Family::lines, owner)).summary();
    ++summary.members_by_kind.begin()->second;
    bank.put(Family::lines, owner, encode_owner(summary, {}));
    bank.expect("the token line of \"girl\": its owner record has wrong counts");
  }
  SUBCASE("page") {
    bank.erase(Family::lines, bank.first_page_of("girl"));
    bank.expect("its owner record lists other pages");
    bank.expect("proplet 1.2: it is missing from the token line of \"girl\"");
  }
  SUBCASE("address") {
    bank.edit_first_members("girl", [](Numbers& rows) { rows[2] = 77; });
    CHECK(bank.faults() ==
          "proplet 1.2: it is missing from the token line of \"girl\"\n"
          "proplet 1.77: it is on the token line of \"girl\", but in no sentence\n");
  }
  SUBCASE("link") {
    bank.edit_first_members("girl", [](Numbers& rows) { ++rows[MemberRow::head_size + 1]; });
    bank.expect("proplet 1.2: it has other features or links on the token line of \"girl\"");
  }
  SUBCASE("order") {
    bank.edit_first_members("girl", [](Numbers& rows) { rows[MemberRow(rows.data()).size()] = 300; });
    bank.expect("are out of order");
  }
  SUBCASE("more faults than a report lists") {
    bank.erase(Family::lines, bank.first_page_of("."));
    const CheckReport report = check(bank.snapshot());
    CHECK(report.faults.size() == CheckReport::max_faults);
    CHECK(report.has_more);
  }
}

TEST_CASE("the check finds wrong sentences") {
  const TamperedBank bank;
  const auto expect = [&](const char* fault, const std::function<void(Sentences&)>& edit) {
    bank.edit_first_page(edit);
    bank.expect(fault);
  };
  expect("proplet 1.2: it is \"dog\", but is on the token line of \"girl\"",
         [&](Sentences& page) { page[0].words[1].core = bank.symbol("dog"); });
  expect("proplet 1.1: there is no symbol 9999", [](Sentences& page) { page[0].words[0].sur = 9999; });
  expect("proplet 1.1: there is no shell 9999", [](Sentences& page) { page[0].words[0].shell = 9999; });
  expect("its word number does not follow", [](Sentences& page) { page[0].words[0].wrn = 2; });
  expect("its number does not follow", [](Sentences& page) { page[1].number = 1; });
  expect("its propositions do not follow", [](Sentences& page) { page[0].words[0].prn_offset = 1; });
  expect("its heads lead back to itself", [](Sentences& page) { page[0].words[1].head = 1; });
  expect("a link leaves its sentence", [](Sentences& page) { page[0].links[0].value = 50; });
  expect("links to itself or twice", [](Sentences& page) { page[0].links[0].value = 1; });
  expect("does not list this use of", [](Sentences& page) { page[0].links[0].kind = LinkKind::plain; });
  expect("it links to 2.77, where there is no proplet",
         [](Sentences& page) { page[0].far_links[0].target.wrn = 77; });
  expect("as \"dog\", but that is", [&](Sentences& page) { page[0].far_links[0].core = bank.symbol("dog"); });
  expect("has none back", [](Sentences& page) { page[0].far_links[0].target.prn = 500; });
  bank.flip_first_bit(&SentencePage::first_dep);
  bank.expect("the sentence at proposition 1: its heads and its lists of dependents disagree");
  bank.flip_first_bit(&SentencePage::next_dep);
  bank.expect("its heads and its lists of dependents disagree");
  bank.flip_first_bit(&SentencePage::start_at);
  bank.expect("the page of propositions at 0: its tables do not lead to its sentences");
}

TEST_CASE("the check finds missing, misplaced and malformed records") {
  const TamperedBank bank;
  const std::string key = keys::sentences(128);
  SUBCASE("notes") {
    bank.erase(Family::notes, key);
    bank.expect("but notes for 0");
  }
  SUBCASE("page") {
    bank.erase(Family::propositions, key);
    bank.expect("the page of propositions at 128: it has 0 sentences, but notes for");
  }
  SUBCASE("key") {
    bank.put(Family::propositions, key, bank.get(Family::propositions, keys::sentences(0)).view());
    bank.expect("the page of propositions at 128: its sentences belong under another key");
  }
  SUBCASE("bytes") {
    bank.put(Family::propositions, key, "nonsense");
    CHECK(bank.faults() == "the page of propositions at 128: a record is malformed\n");
  }
  SUBCASE("strays") {
    for (std::size_t family = 0; family < family_count; ++family) {
      bank.put(static_cast<Family>(family), "?", "");
      bank.expect("key 3f: no record has such a key");
      bank.erase(static_cast<Family>(family), "?");
    }
  }
}

TEST_CASE("whatever bit is wrong, a bank that passes the check can be read") {
  const TamperedBank bank(3);
  std::mt19937 random(1);
  int caught = 0;
  for (const Family family : {Family::symbols, Family::lines, Family::propositions, Family::notes}) {
    std::vector<std::pair<std::string, std::string>> records;
    bank.sound().records().scan(family, "", [&](std::string_view key, std::string_view value) {
      records.emplace_back(key, value);
      return !key.starts_with("T.");
    });
    for (int i = 0; i < 50; ++i) {
      const auto& record = records[random() % records.size()];
      std::string wrong = record.second;
      char& byte = wrong[random() % wrong.size()];
      byte = static_cast<char>(byte ^ (1 << random() % 8));
      bank.put(family, record.first, wrong);
      const Snapshot snapshot = bank.snapshot();
      if (check(snapshot).faults.empty()) {
        snapshot.for_each_sentence([&](const Sentence& sentence) {
          const Proplet& last = sentence.proplets.back();
          Cursor cursor = snapshot.cursor(last.core);
          REQUIRE((cursor.seek(last.prn) && cursor.proplet().core == last.core));
          return true;
        });
      } else {
        ++caught;
      }
      bank.put(family, record.first, record.second);
    }
  }
  CHECK(caught > 80);
}

}  // namespace
}  // namespace proplet::storage
