// Each file of a bank, flipped, cut, emptied and removed.

#include <fmt/core.h>
#include <proplet/proplet.hpp>

#include "storage/store/writes.hpp"
#include "tests/storage/faulty_disk.hpp"

namespace proplet::testing {
namespace {

namespace fs = std::filesystem;

/// Returns false if `work` fails, which it may only by saying that the bank is damaged.
bool succeeds(const std::function<void()>& work) {
  try {
    work();
    return true;
  } catch (const Error& error) {
    const std::string message = error.what();
    CHECK_MESSAGE(error.kind() == ErrorKind::corrupt, message);
    CHECK_MESSAGE(message.find("is damaged") != std::string::npos, message);
    return false;
  }
}

/// Unlike CHECK, this lets an error in its arguments pass to the caller.
void expect(const auto& found, const auto& right) { CHECK(found == right); }

/// Runs on token lines, where the export runs on propositions.
std::string rows_of(const fs::path& path) {
  std::string rows;
  for (const Row& row : query(WordBank::open(path).snapshot(), "[noun: girl, fnc: $v] count by $v")) {
    rows += row[0] + ' ' + row[1] + '\n';
  }
  return rows;
}

void write_to(const fs::path& path) {
  WordBank bank = open_on(path, std::make_shared<FaultyDisk>(path));
  query(bank, "insert [noun: girl, fnc: wake] [verb: wake, arg: girl]");
}

class Victim {
 public:
  explicit Victim(bool closed) {
    make_varied_bank(path_);
    if (closed) write_to(path_);
    files_ = image_of(path_);
    state_ = state_of(path_);
    rows_ = rows_of(path_);
    write_to(path_);
    state_after_write_ = state_of(path_);
  }

  [[nodiscard]] const Image& files() const { return files_; }

  /// Without `content`, the file is removed. Returns whether a reader was told of damage.
  bool damage(const std::string& name, const std::optional<std::string>& content) {
    Image damaged = files_;
    damaged.erase(name);
    if (content) damaged[name] = *content;
    restore(damaged, path_);
    const bool readable = succeeds([&] { expect(state_of(path_), state_); });
    succeeds([&] { expect(rows_of(path_), rows_); });
    CHECK(image_of(path_) == damaged);

    // Whatever a writer does, putting the one file right must put the bank right.
    const bool written = succeeds([&] { write_to(path_); });
    const bool untouched = fs::exists(path_ / name) ? read_file(path_ / name) == content : !content;
    if (!readable && untouched) write_file(path_ / name, files_.at(name));
    if (readable) {
      succeeds([&] { expect(state_of(path_), written ? state_after_write_ : state_); });
    } else {
      CHECK(state_of(path_) == (written ? state_after_write_ : state_));
    }
    return !readable;
  }

 private:
  TemporaryFolder folder_;
  fs::path path_ = folder_ / "bank";
  Image files_;
  State state_;
  std::string rows_;
  State state_after_write_;
};

TEST_CASE("a damaged file gives the right rows or an error that says so, and a writer destroys nothing") {
  std::size_t tried = 0;
  std::size_t noticed = 0;
  for (const bool closed : {false, true}) {
    Victim victim(closed);
    for (const auto& file : victim.files()) {
      const std::string& name = file.first;
      const std::string& bytes = file.second;
      const auto attempt = [&](const std::string& how, const std::optional<std::string>& content) {
        INFO(name, " of ", bytes.size(), " bytes, ", how, "; closed: ", closed);
        noticed += victim.damage(name, content) ? 1 : 0;
        ++tried;
      };
      attempt("removed", std::nullopt);
      if (bytes.empty()) continue;
      attempt("emptied", "");
      attempt("zeroed", std::string(bytes.size(), '\0'));
      for (const std::size_t size : sample_below(bytes.size(), 1, "cut" + name)) {
        attempt(fmt::format("cut to {}", size), bytes.substr(0, size));
      }
      // No checksum covers the footer of a table.
      const std::size_t footer = name.ends_with(".sst") ? 53 : 0;
      std::vector<std::size_t> bits = sample_below((bytes.size() - footer) * 8, 3, name);
      for (const std::size_t bit : sample_below(footer * 8, 2, name))
        bits.push_back(bytes.size() * 8 - 1 - bit);
      bits.push_back(0);  // where a scan passes from one file to the next
      for (const std::size_t bit : bits) {
        std::string flipped = bytes;
        flipped[bit / 8] = static_cast<char>(flipped[bit / 8] ^ (1 << (bit % 8)));
        attempt(fmt::format("bit {} of byte {} flipped", bit % 8, bit / 8), flipped);
      }
    }
  }
  CHECK(noticed > tried / 2);
  std::cout << fmt::format("damaged files: {}, of which {} gave an error\n", tried, noticed);
}

TEST_CASE("a log that is cut anywhere, or has a wrong length in a record, is not taken for an older state") {
  const TemporaryFolder folder;
  make_varied_bank(folder / "bank");
  int logs = 0;
  for (const auto& file : image_of(folder / "bank")) {
    if (!file.first.starts_with("MANIFEST-") && !file.first.ends_with(".log")) continue;
    if (file.second.empty()) continue;
    ++logs;
    const auto check_refused = [&](const std::string& content) {
      write_file(folder / "bank" / file.first, content);
      CHECK_THROWS_WITH(state_of(folder / "bank"),
                        doctest::Contains(("damaged: its file " + file.first).c_str()));
    };
    for (const std::size_t size : sample_below(file.second.size(), 200, file.first)) {
      check_refused(file.second.substr(0, size));
    }
    // RocksDB takes a record that runs past the end of the file for one that was being written.
    std::string overlong = file.second;
    overlong[5] = '\x70';
    check_refused(overlong);
    write_file(folder / "bank" / file.first, file.second);
  }
  CHECK(logs == 2);
}

TEST_CASE("a scan does not end quietly at a damaged file") {
  const TemporaryFolder folder;
  {
    const auto database =
        std::make_shared<storage::Database>(folder.path(), storage::Database::Mode::create, nullptr);
    const std::unique_ptr<storage::Writes> writes = storage::file_writes(database, true);
    for (const char* key : {"first", "second"}) {
      const std::unique_ptr<storage::WriteStream> file = writes->open(storage::Family::notes);
      file->put(key, "value");
      file->finish();
    }
    writes->commit();
  }
  const Image files = image_of(folder.path());
  int tables = 0;
  for (const auto& file : files) {
    if (!file.first.ends_with(".sst")) continue;
    ++tables;
    restore(files, folder.path());
    write_file(folder / file.first, '\xff' + file.second.substr(1));
    const storage::DatabaseView view(
        std::make_shared<storage::Database>(folder.path(), storage::Database::Mode::read, nullptr));
    const auto go_on = [](std::string_view, std::string_view) { return true; };
    CHECK_FALSE(succeeds([&] { view.scan(storage::Family::notes, "", go_on); }));
    CHECK_FALSE(succeeds([&] { view.scan_back(storage::Family::notes, "z", go_on); }));
  }
  CHECK(tables == 2);
}

TEST_CASE("a bank whose file PROPLET is lost can be given a new one") {
  const TemporaryFolder folder;
  make_varied_bank(folder / "bank");
  const State state = state_of(folder / "bank");
  write_file(folder / "bank/PROPLET", "PropletDB Word Bank\nformat 1\n");
  CHECK(state_of(folder / "bank") == state);
  write_to(folder / "bank");
  CHECK(rows_of(folder / "bank").find("wake 1") != std::string::npos);
  CHECK(read_file(folder / "bank/PROPLET").find("log MANIFEST-") != std::string::npos);
}

}  // namespace
}  // namespace proplet::testing
