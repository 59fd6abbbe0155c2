// Power cuts, I/O errors and full disks, at the operations of each kind of write.

#include <fmt/core.h>
#include <proplet/proplet.hpp>
#include <proplet/upkeep.hpp>

#include <atomic>
#include <set>

#include "tests/storage/faulty_disk.hpp"

namespace proplet::testing {
namespace {

namespace fs = std::filesystem;
using Fault = FaultyDisk::Fault;
using Loss = FaultyDisk::Loss;
using Step = std::function<void(WordBank&)>;

Step statement(const std::string& text) {
  return [text](WordBank& bank) { query(bank, text); };
}

Step loading(const std::string& text, const LoadOptions& options = {.threads = 1}) {
  return [=](WordBank& bank) { load_text(bank, text, "a.conllu", options); };
}

void erase_market(WordBank& bank) {
  Transaction transaction = bank.begin();
  transaction.erase_document("market");
  transaction.commit();
}

void close(WordBank& bank) { bank.release(); }

/// Steps, each of which is atomic, and the states that they lead through when nothing fails.
struct Course {
  Course(std::string course_name, const std::vector<Step>& before, std::vector<Step> course_steps)
      : name(std::move(course_name)), steps(std::move(course_steps)) {
    const TemporaryFolder folder;
    WordBank bank = WordBank::open(folder / "bank");
    for (const Step& step : before) step(bank);
    start = image_of(folder.path());  // as a kill leaves it, unless the last step was to close
    steps.emplace_back(close);
    states.push_back(state_of(bank));
    for (const Step& step : steps) {
      step(bank);
      states.push_back(state_of(bank));
    }
  }

  /// Which state it is, if `done` steps have succeeded and the next may have.
  [[nodiscard]] std::size_t place_of(const State& state, std::size_t done) const {
    if (state == states[done]) return done;
    REQUIRE_MESSAGE(state == states[std::min(done + 1, steps.size())], "neither the old nor the new state");
    return done + 1;
  }

  std::string name;
  std::vector<Step> steps;
  Image start;
  std::vector<State> states;
};

std::vector<Course> courses() {
  const std::string sample = read_file(source_path("examples/sample.conllu"));
  const std::string garden = sample.substr(0, sample.find("# newdoc id = market"));
  const Step cat = statement("insert [noun: cat, fnc: purr] [verb: purr, arg: cat]");
  const Step rename = statement("$w[noun: dog, mdr: big] set $w.misc.Name = Rex");
  const std::vector<Step> loaded = {loading(sample), close};
  // A fourth file of one family starts a compaction.
  const std::vector<Step> piled_up = {loading(sample), cat, close, cat, close, cat, close};
  return {
      {"first load", {}, {loading(sample)}},
      {"first commits", {}, {cat, cat}},
      {"later load", loaded, {cat, loading(garden)}},
      {"replacing load", loaded, {loading(garden, {.replace = true, .threads = 1})}},
      {"load that spills to files", loaded, {loading(garden, {.threads = 1, .memory = 2000})}},
      {"small commits", loaded, {cat, rename, close, cat}},
      {"delete", loaded, {erase_market}},
      {"recovery from a kill", {loading(sample), cat, rename}, {cat}},
      {"merging on close", piled_up, {cat, close, cat}},
      {"compact", {loading(sample), erase_market, cat, close}, {[](WordBank& bank) { compact(bank); }}},
  };
}

void check_next_write(WordBank& bank, const fs::path& path) {
  query(bank, "insert [noun: aftermath]");
  bank.release();
  CHECK(bank.token_line("aftermath").size() == 1);
  CHECK(litter_in(path) == std::string());
}

/// A fresh copy of the course's start, on a faulty disk.
struct Trial {
  explicit Trial(const Course& tried) : course(tried) {
    restore(course.start, folder.path());
    disk = std::make_shared<FaultyDisk>(folder.path());
    bank = open_on(folder / "bank", disk);
  }

  /// Up to the first step that fails.
  void run() {
    try {
      for (; done < course.steps.size(); ++done) course.steps[done](bank);
    } catch (const Error& error) {
      CHECK_MESSAGE(error.kind() == ErrorKind::io, std::string(error.what()));
    }
  }

  const Course& course;
  TemporaryFolder folder;
  std::shared_ptr<FaultyDisk> disk;
  WordBank bank = WordBank::open("not yet");
  std::atomic<std::size_t> done{0};
};

/// False if the run had fewer operations this time, as threads may shift them.
bool survives(const Course& course, Fault fault, std::size_t operation) {
  Trial trial(course);
  trial.disk->plan(fault, operation);
  trial.run();
  // A full disk must not keep anyone from reading.
  const State while_full = fault == Fault::disk_full ? state_of(trial.bank) : State();
  const std::string failure = trial.disk->mend();
  INFO(course.name, ", after ", trial.done.load(), " steps, at operation ", operation, ": ", failure);
  const std::size_t place = course.place_of(state_of(trial.bank), trial.done);
  if (fault == Fault::disk_full) CHECK(while_full == course.states[place]);

  const TemporaryFolder after_cut;
  std::mt19937 random(operation);
  restore(trial.disk->after_power_cut(Loss::all_unsynced, random), after_cut.path());
  static_cast<void>(course.place_of(state_of(after_cut / "bank"), trial.done));

  trial.done = place;
  trial.run();
  REQUIRE(trial.done == course.steps.size());
  CHECK(state_of(trial.folder / "bank") == course.states.back());
  check_next_write(trial.bank, trial.folder / "bank");
  return !failure.empty();
}

void inject(Fault fault, std::string_view label) {
  for (const Course& course : courses()) {
    Trial counting(course);
    counting.disk->plan(fault, SIZE_MAX);
    counting.run();
    REQUIRE(counting.done == course.steps.size());
    const std::size_t possible = counting.disk->operations();
    std::size_t injected = 0;
    for (const std::size_t operation : sample_below(possible, 12, course.name)) {
      injected += survives(course, fault, operation) ? 1 : 0;
    }
    CHECK(injected > 0);
    std::cout << fmt::format("{}: {} at {} of {} operations", course.name, label, injected, possible)
              << std::endl;
  }
}

TEST_CASE("a failed read of a table that is being ingested fails the load") {
  const Course course("ingestion", {}, {loading(read_file(source_path("examples/sample.conllu")))});
  std::size_t operation = 0;
  for (;; ++operation) {
    Trial trial(course);
    trial.disk->plan(Fault::error_once, operation, "read " + (trial.folder / "bank/staging/1-").string());
    trial.run();
    if (trial.disk->mend().empty()) break;
    CHECK(trial.done == 0);
    CHECK(state_of(trial.bank) == no_bank);
  }
  CHECK(operation > 0);
}

TEST_CASE("a load whose MANIFEST cannot be synced keeps the tables that it names") {
  const Step load_sample = loading(read_file(source_path("examples/sample.conllu")));
  const Course course("ingestion", {load_sample, close}, {load_sample});
  bool took_effect = false;
  for (std::size_t operation = 0;; ++operation) {
    Trial trial(course);
    trial.disk->plan(Fault::error_once, operation, "sync " + (trial.folder / "bank/MANIFEST-").string());
    trial.run();
    if (trial.disk->mend().empty()) break;
    took_effect |= course.place_of(state_of(trial.bank), trial.done) > trial.done;
    check_next_write(trial.bank, trial.folder / "bank");
  }
  CHECK(took_effect);
}

TEST_CASE("after an I/O error the bank is in the old or the new state, and the handle goes on") {
  inject(Fault::error_once, "I/O errors");
}

TEST_CASE(
    "on a full disk the bank is in the old or the new state, and the handle goes on once there is room") {
  inject(Fault::disk_full, "full disks");
}

TEST_CASE("a power cut leaves the old or the new state, and every acknowledged commit") {
  std::size_t cuts = 0;
  std::size_t possible = 0;
  for (const Course& course : courses()) {
    Trial trial(course);
    std::mt19937 random(1);
    std::set<std::pair<std::size_t, Image>> outcomes;
    const auto cut = [&] {
      for (const Loss loss : {Loss::all_unsynced, Loss::some_unsynced, Loss::nothing}) {
        outcomes.emplace(trial.done, trial.disk->after_power_cut(loss, random));
      }
    };
    trial.disk->before_each_change(cut);
    trial.run();
    REQUIRE(trial.done == course.steps.size());
    cut();
    possible += outcomes.size();
    for (const std::size_t chosen : sample_below(outcomes.size(), 20, course.name)) {
      const auto& outcome = *std::next(outcomes.begin(), static_cast<std::ptrdiff_t>(chosen));
      INFO(course.name, ", after ", outcome.first, " steps, outcome ", chosen);
      const TemporaryFolder folder;
      restore(outcome.second, folder.path());
      WordBank bank = open_on(folder / "bank", std::make_shared<FaultyDisk>(folder.path()));
      std::size_t place = course.place_of(state_of(bank), outcome.first);
      while (place < course.steps.size()) course.steps[place++](bank);
      CHECK(state_of(bank) == course.states.back());
      check_next_write(bank, folder / "bank");
      ++cuts;
    }
  }
  std::cout << fmt::format("power cuts tried: {} of {} different outcomes\n", cuts, possible);
}

}  // namespace
}  // namespace proplet::testing
