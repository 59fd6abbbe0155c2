#pragma once

#include "engine/run/stages.hpp"

namespace proplet::engine {

/// Cuts a source into pieces of about equal work. One thread at a time.
class Morsels {
 public:
  /// With `whole_sentences`, no sentence is cut.
  Morsels(const Source& source, bool whole_sentences, bool backwards)
      : source_(&source), left_(source.range), whole_sentences_(whole_sentences), backwards_(backwards) {}

  [[nodiscard]] bool done() const { return left_.empty(); }
  PrnRange take(storage::Reader& reader);

 private:
  Prn cut_in_lines(storage::Reader& reader);
  Prn cut_in_pages(storage::Reader& reader) const;

  const Source* source_;
  PrnRange left_;
  bool whole_sentences_;
  bool backwards_;
  Symbol longest_line_ = 0;
};

/// The end of a plan's chain.
class Sink : public Stage {
 public:
  /// True if it would rather not get another sentence's matches just now.
  [[nodiscard]] virtual bool is_full() const { return false; }
};

/// Runs one plan on one thread.
class Worker {
 public:
  /// All that it is given must outlive it.
  Worker(const storage::Version& version, Limits& limits, std::size_t variables, const Plan& plan, Sink& sink,
         Measures* measures);

  [[nodiscard]] Context& context() { return context_; }

  /// Sends the range's matches to the sink, in any order.
  void run(PrnRange range);
  /// The same for a range of whole sentences, one after another. Returns what is left if the sink fills.
  PrnRange run_in_order(PrnRange range, bool backwards);

 private:
  enum class Order { any, forwards, backwards };
  struct Gather : Stage {
    explicit Gather(Worker& owner) : worker(owner) {}
    bool push(Context& context) override;
    Worker& worker;
  };

  void run_source(PrnRange range);
  void read_line(Symbol core, PrnRange range);
  void visit_gathered();
  /// Whether the source gives an earlier proplet of its sentence too.
  bool follows_another(storage::Place place);
  void scan_pages(PrnRange range);
  bool scan_page(const storage::SentencePage& page, PrnRange range);
  bool visit(storage::Place place);

  storage::Reader reader_;
  Context context_;
  const Plan& plan_;
  Sink& sink_;
  Measures* measures_;
  Chain steps_;
  Gather gather_{*this};
  Chain member_steps_;

  storage::Numbers selected_;
  std::vector<Address> gathered_;
  Order order_ = Order::any;
  Prn sentence_ = 0;  // the first prn of the one being visited
  bool paused_ = false;
};

}  // namespace proplet::engine
