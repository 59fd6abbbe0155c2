#pragma once

// A bank into which tests write wrong records, with right checksums.

#include <proplet/corpus.hpp>
#include <proplet/upkeep.hpp>

#include "storage/access.hpp"
#include "storage/read/reader.hpp"
#include "storage/store/writes.hpp"
#include "tests/support.hpp"

namespace proplet::storage {

using Sentences = std::vector<SentenceRecord>;

/// The sample, often enough for several pages of propositions and of one token line.
class TamperedBank {
 public:
  explicit TamperedBank(int copies = 40) {
    std::string text;
    for (int i = 0; i < copies; ++i)
      text += testing::read_file(testing::source_path("examples/sample.conllu"));
    testing::write_file(folder_ / "many.conllu", text);
    load(bank_, folder_ / "many.conllu");
    sound_.emplace(bank_.snapshot());
  }

  [[nodiscard]] const Version& sound() const { return Access::version(*sound_); }
  [[nodiscard]] Symbol symbol(std::string_view text) const { return Reader(sound()).symbol(text); }
  [[nodiscard]] Bytes get(Family family, std::string_view key) const {
    return sound().records().get(family, key);
  }
  [[nodiscard]] Snapshot snapshot() const {
    return Access::snapshot(std::make_shared<Version>(sound().records().database(), 1U << 20U));
  }

  void put(Family family, std::string_view key, std::optional<std::string_view> value) const {
    const auto writes = batch_writes(sound().records().database());
    value ? writes->open(family)->put(key, *value) : writes->open(family)->erase(key);
    writes->commit();
  }
  void erase(Family family, std::string_view key) const { put(family, key, std::nullopt); }

  void edit_catalog(const std::function<void(Catalog&)>& edit) const {
    Catalog catalog = sound().catalog();
    edit(catalog);
    put(Family::catalog, keys::catalog, catalog.encode());
  }
  void edit_document(const std::function<void(DocumentRecord&)>& edit) const {
    DocumentRecord document = DocumentRecord::decode(get(Family::catalog, keys::document(1)));
    edit(document);
    put(Family::catalog, keys::document(1), document.encode());
  }
  void edit_first_page(const std::function<void(Sentences&)>& edit) const {
    const SentencePage page(get(Family::propositions, keys::sentences(0)));
    Sentences sentences;
    for (std::uint32_t i = 0; i < page.sentences(); ++i) sentences.push_back(page.decode(i));
    edit(sentences);
    put(Family::propositions, keys::sentences(0), encode_sentences(sentences));
  }
  void flip_first_bit(Column SentencePage::*column) const {
    std::string record(get(Family::propositions, keys::sentences(0)).view());
    const SentencePage page{Bytes(record)};
    record.at(record.find((page.*column).bits())) ^= 1;
    put(Family::propositions, keys::sentences(0), record);
  }
  void edit_first_members(std::string_view core, const std::function<void(Numbers&)>& edit) const {
    const std::string key = first_page_of(core);
    Numbers rows;
    StoredMemberPage(get(Family::lines, key)).decode(rows);
    edit(rows);
    put(Family::lines, key, encode_members(rows));
  }
  void edit_entry(const std::string& key, std::uint32_t index, const std::string& text) const {
    const TextPage page(get(Family::symbols, key));
    TextPageBuilder edited;
    for (std::uint32_t i = 0; i < page.size(); ++i) edited.add(i == index ? text : page[i]);
    put(Family::symbols, key, edited.encode());
  }
  [[nodiscard]] std::string first_page_of(std::string_view core) const {
    return keys::member_page(symbol(core),
                             Line(get(Family::lines, keys::owner(symbol(core)))).first_prn_of(0));
  }

  [[nodiscard]] std::string faults() const {
    std::string all;
    for (const Fault& fault : check(snapshot()).faults) all += fault.place + ": " + fault.cause + '\n';
    return all;
  }
  /// Also, that the fault is not copied.
  void expect(const char* fault) const {
    const std::string found = faults();
    CHECK_MESSAGE(found.find(fault) != std::string::npos, "expected: ", std::string(fault), "\nfound:\n",
                  found);
    CHECK_THROWS_WITH(backup(snapshot(), folder_ / "copy"), doctest::Contains("is damaged"));
    CHECK_FALSE(exists(folder_ / "copy"));
  }

 private:
  testing::TemporaryFolder folder_;
  WordBank bank_ = WordBank::open(":memory:");
  std::optional<Snapshot> sound_;
};

}  // namespace proplet::storage
