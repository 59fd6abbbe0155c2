#include "tests/storage/bank_states.hpp"

#include <fmt/core.h>
#include <proplet/proplet.hpp>

#include <algorithm>
#include <numeric>
#include <random>
#include <set>

#include "storage/store/rocks.hpp"

namespace proplet::testing {
namespace fs = std::filesystem;

std::size_t test_scale() {
  const char* scale = std::getenv("PROPLET_TEST_SCALE");
  return scale == nullptr ? 1 : std::max<std::size_t>(1, std::stoul(scale));
}

std::vector<std::size_t> sample_below(std::size_t end, std::size_t count, std::string_view seed) {
  std::vector<std::size_t> all(end);
  std::iota(all.begin(), all.end(), 0);
  std::seed_seq seeds(seed.begin(), seed.end());
  std::vector<std::size_t> chosen;
  std::sample(all.begin(), all.end(), std::back_inserter(chosen), count * test_scale(), std::mt19937(seeds));
  return chosen;
}

State state_of(const WordBank& bank) {
  std::optional<Snapshot> opened;
  try {
    opened = bank.snapshot();
  } catch (const Error& error) {
    if (error.kind() != ErrorKind::not_found) throw;
    return no_bank;
  }
  const Snapshot& snapshot = *opened;
  const Stats stats = snapshot.stats();
  std::ostringstream out;
  out << fmt::format("{} documents, {} sentences, {} propositions, {} proplets, {} token lines\n",
                     stats.documents, stats.sentences, stats.propositions, stats.proplets, stats.token_lines);
  export_corpus(snapshot, out, {.format = CorpusFormat::proplets});
  export_corpus(snapshot, out, {.format = CorpusFormat::conllu});
  for (const std::string& core : snapshot.core_values("", SIZE_MAX)) {
    out << core << ':';
    for (Cursor member = snapshot.cursor(core); member.valid(); member.next()) {
      out << ' ' << member.address().prn << '.' << member.address().wrn;
    }
    out << '\n';
  }
  return {out.str()};
}

State state_of(const fs::path& path) { return state_of(WordBank::open(path)); }

std::string litter_in(const fs::path& path) {
  std::set<std::string> needed = {"PROPLET", "CURRENT", "IDENTITY", "LOCK"};
  std::vector<rocksdb::LiveFileMetaData> tables;
  storage::Database(path, storage::Database::Mode::read, nullptr).parts().db->GetLiveFilesMetaData(&tables);
  for (const rocksdb::LiveFileMetaData& table : tables) needed.insert(table.relative_filename);
  std::set<std::string> one_each = {"MANIFEST-", "OPTIONS-", ".log"};
  std::string litter;
  for (const fs::directory_entry& entry : fs::directory_iterator(path)) {
    const std::string name = entry.path().filename();
    std::string kind = name;
    std::erase_if(kind, [](char c) { return c >= '0' && c <= '9'; });
    if (!needed.contains(name) && one_each.erase(kind) == 0) litter += name + ' ';
  }
  return litter;
}

// An open bank may merge and remove tables meanwhile. Two passes that agree show one moment.
Image image_of(const fs::path& folder) {
  Image before;
  for (;;) {
    Image image;
    bool whole = true;
    for (const fs::directory_entry& entry : fs::recursive_directory_iterator(folder)) {
      if (!entry.is_regular_file()) continue;
      try {
        image[entry.path().lexically_relative(folder)] = read_file(entry.path());
      } catch (const std::runtime_error&) {
        if (fs::exists(entry.path())) throw;
        whole = false;
      }
    }
    if (whole && image == before) return image;
    before = std::move(image);
  }
}

void restore(const Image& image, const fs::path& folder) {
  fs::remove_all(folder);
  fs::create_directories(folder);
  for (const auto& [name, content] : image) write_file(folder / name, content);
}

void make_varied_bank(const fs::path& path) {
  const TemporaryFolder scratch;
  WordBank bank = WordBank::open(scratch / "bank");
  load(bank, source_path("examples/sample.conllu"));
  std::string chorus = "# newdoc id = chorus\n";
  for (int word = 0; word < 600; ++word) {
    chorus += fmt::format("{}\tla\tla\tINTJ\t_\t_\t{}\t_\t_\n{}", word % 20 + 1,
                          word % 20 == 0 ? "0\troot" : "1\tconj", word % 20 == 19 ? "\n" : "");
  }
  load_text(bank, chorus, "chorus.conllu");
  hear(bank, Grammar::load("hear2"), "The old car hit a tree. It had been speeding.", {.document = "story"});
  Transaction transaction = bank.begin();
  transaction.erase_document("market");
  transaction.commit();
  bank.release();

  query(bank, "insert [noun: Zoé, fnc: sing] [verb: sing, arg: Zoé la, area: context, mode: absolute]");
  query(bank, "$w[noun: dog, mdr: big] set $w.misc.Name = Rex");
  query(bank, "insert [noun: girl, fnc: hum] [verb: hum, arg: girl]");
  restore(image_of(scratch / "bank"), path);
}

}  // namespace proplet::testing
