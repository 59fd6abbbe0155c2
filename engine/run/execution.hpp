#pragma once

#include <list>
#include <variant>

#include "engine/run/crew.hpp"
#include "engine/run/sinks.hpp"

namespace proplet::engine {

struct RunOptions {
  unsigned threads = 1;
  bool newest_first = false;
  Measures* measures = nullptr;  // needs one thread
};

/// One run of a plan. It does its work as its rows are read. All that it is given must outlive it.
class Execution {
 public:
  Execution(const storage::Version& version, Limits& limits, const Search& search, const Plan& plan,
            const RunOptions& options);

  /// Valid until the next call.
  std::optional<RowView> next();

 private:
  struct Piece {
    PrnRange range;
    std::optional<Rows> rows{};  // once it has run; `range` is then what it has left undone
  };

  template <class SinkType, class... Arguments>
  Crew<SinkType> make_crew(const Plan& plan, Arguments&... arguments);
  void build_joins(const std::vector<Step>& steps);
  void start();
  bool advance();
  void run_pieces();
  bool is_new(std::string_view cells);

  const storage::Version& version_;
  Limits& limits_;
  const Search& search_;
  const Plan& plan_;
  RunOptions options_;

  bool started_ = false;
  Rows rows_;
  std::size_t position_ = 0;
  std::uint64_t given_ = 0;
  std::vector<MemoryShare> join_memory_;

  // Where the matches stream.
  std::optional<Crew<MatchSink>> crew_;
  Morsels morsels_;
  std::list<Piece> pieces_;
  std::size_t pieces_ahead_ = 1;
  SplitMap<std::string, std::monostate> seen_;
  std::size_t seen_bytes_ = 0;
  MemoryShare seen_memory_;
};

}  // namespace proplet::engine
