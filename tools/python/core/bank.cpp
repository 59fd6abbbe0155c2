// The work on a bank.

#include <ostream>
#include <set>

#include "tools/python/core/core.hpp"
#include "tools/python/core/word.hpp"

namespace proplet::python {
namespace {

/// Reads on in a snapshot, batch by batch.
template <typename Item>
struct Stream {
  std::function<std::optional<Item>()> next;
  CancelToken cancel{};

  std::vector<Item> fetch(std::size_t most) {
    std::vector<Item> items;
    run_interruptibly({cancel}, [&] {
      for (std::optional<Item> item; items.size() < most && (item = next());)
        items.push_back(std::move(*item));
    });
    return items;
  }
};

class WriteBuffer final : public std::streambuf {
 public:
  explicit WriteBuffer(const py::function& write) : write_(write) {}

  int sync() override {
    const py::gil_scoped_acquire acquired;
    write_(py::bytes(std::exchange(bytes_, {})));
    return 0;
  }

 private:
  std::streamsize xsputn(const char* text, std::streamsize size) override {
    constexpr std::size_t batch = std::size_t{1} << 20U;
    if (bytes_.append(text, static_cast<std::size_t>(size)).size() >= batch) sync();
    return size;
  }
  int_type overflow(int_type byte) override {
    if (byte != traits_type::eof()) bytes_ += traits_type::to_char_type(byte);
    return traits_type::not_eof(byte);
  }

  const py::function& write_;
  std::string bytes_;
};

CorpusFormat corpus_format(const std::string& name) {
  if (name == "conllu") return CorpusFormat::conllu;
  if (name == "proplets") return CorpusFormat::proplets;
  if (name == "jsonl") return CorpusFormat::jsonl;
  if (name == "text") return CorpusFormat::text;
  if (name == "markdown") return CorpusFormat::markdown;
  if (name == "csv") return CorpusFormat::csv;
  if (name == "vrt") return CorpusFormat::vrt;
  throw Error(ErrorKind::input,
              "expected the format conllu, proplets, jsonl, vrt, text, markdown or csv, not '" + name + "'");
}

using Counts = std::map<std::string, std::uint64_t>;

/// With `content`, the one path is its name.
Counts load_into(Bank& bank, const std::vector<std::filesystem::path>& paths,
                 const std::optional<std::string>& content, const std::string& format,
                 const std::string& encoding, const std::string& grammar, bool skip_bad, bool replace,
                 bool by_line, bool tokenised, bool strict, const std::string& text_field,
                 const std::filesystem::path& metadata, const std::vector<std::string>& columns,
                 unsigned threads, std::size_t memory, const Progress& progress, const py::function& notice) {
  return bank.run([&](const CancelToken& cancel) {
    LoadOptions options{.encoding = encoding,
                        .skip_bad = skip_bad,
                        .replace = replace,
                        .by_line = by_line,
                        .threads = threads,
                        .memory = memory,
                        .cancel = cancel,
                        .tokenised = tokenised,
                        .text_field = text_field,
                        .metadata = metadata,
                        .strict = strict,
                        .columns = columns};
    if (!format.empty()) options.format = corpus_format(format);
    if (!grammar.empty()) options.grammar = Grammar::load(grammar);
    options.progress = [&](const LoadProgress& now) {
      progress(now.phase == LoadProgress::Phase::reading ? "reading" : "indexing", now.share);
    };
    options.notice = [&](const std::string& text) {
      const py::gil_scoped_acquire acquired;
      notice(to_str(text));
    };
    const LoadSummary done = content ? load_text(bank.handle, *content, paths.at(0).string(), options)
                                     : load(bank.handle, paths, options);
    return Counts{{"files", done.files},
                  {"documents", done.documents},
                  {"sentences", done.sentences},
                  {"proplets", done.proplets},
                  {"skipped_sentences", done.skipped_sentences},
                  {"unparsed_sentences", done.unparsed_sentences},
                  {"fallback_sentences", done.fallback_sentences},
                  {"replaced_documents", done.replaced_documents}};
  });
}

std::unique_ptr<Rows> start_query(Bank& bank, const std::string& text, const QuerySettings& settings,
                                  bool only_last) {
  auto rows = std::make_unique<Rows>();
  run_interruptibly({bank.wait, rows->cancel}, [&] {
    const QueryOptions options = settings.options(rows->cancel);
    rows->start(only_last
                    ? prepare_all(text, {}, options.language).back().run(bank.handle.snapshot(), options)
                    : query(bank.handle, text, options));
  });
  return rows;
}

Counts stats_of(Bank& bank) {
  const Stats stats = bank.run([&](const CancelToken&) { return bank.handle.stats(); });
  return {{"documents", stats.documents},          {"sentences", stats.sentences},
          {"propositions", stats.propositions},    {"proplets", stats.proplets},
          {"token_lines", stats.token_lines},      {"bytes", stats.bytes},
          {"format_version", stats.format_version}};
}

Stream<Word> members_of(Bank& bank, const std::string& core) {
  return bank.run([&](const CancelToken&) {
    const Snapshot snapshot = bank.handle.snapshot();
    return Stream<Word>{[snapshot, cursor = snapshot.cursor(core)]() mutable {
      std::optional<Word> member = cursor.valid() ? read_word(snapshot, cursor.address()) : std::nullopt;
      if (member) cursor.next();
      return member;
    }};
  });
}

Stream<SharedSentence> sentences_of(Bank& bank, const std::string& text, const QuerySettings& settings) {
  return bank.run([&](const CancelToken& cancel) {
    const Snapshot snapshot = bank.handle.snapshot();
    const auto result = std::make_shared<Result>(query(snapshot, text, settings.options(cancel)));
    if (result->kind() != Result::Kind::matches)
      throw Error(ErrorKind::input, "a count or a plan matches no sentences");
    const auto next = [snapshot, result, seen = std::set<Prn>()]() mutable -> std::optional<SharedSentence> {
      while (const Row* row = result->next()) {
        if (row->matches.empty() || seen.contains(row->matches[0].prn)) continue;
        Sentence sentence = snapshot.sentence(row->matches[0].prn).value_or(Sentence());
        for (const Proplet& proplet : sentence.proplets) seen.insert(proplet.prn);
        return place(snapshot, std::move(sentence));
      }
      return std::nullopt;
    };
    return Stream<SharedSentence>{next, cancel};
  });
}

std::vector<SharedSentence> first_reading(Parse parse) {
  if (parse.refusal) throw Error(ErrorKind::input, parse.refusal->message);
  std::vector<SharedSentence> sentences;
  for (Sentence& sentence : parse.readings.at(0))
    sentences.push_back(std::make_shared<PlacedSentence>(PlacedSentence{std::move(sentence)}));
  return sentences;
}

Reply converse(Bank& bank, const std::string& text, bool only_asks, const std::string& grammar,
               const std::string& knowledge, bool wordnet, bool strict, const std::string& document,
               const std::map<std::string, std::string>& star) {
  return bank.run([&](const CancelToken& cancel) {
    DialogueOptions options{
        Grammar::load(grammar), Grammar::load(knowledge), wordnet, document, {}, cancel, strict};
    for (const auto& [name, part] : {std::pair{"space", &Star::space},
                                     {"time", &Star::time},
                                     {"author", &Star::author},
                                     {"recipient", &Star::recipient}}) {
      if (!star.at(name).empty()) options.star.*part = star.at(name);
    }
    Dialogue dialogue(bank.handle, options);
    Reply reply = only_asks ? dialogue.ask(text) : dialogue.talk(text);
    if (!reply.ok()) throw Error(ErrorKind::input, reply.error);
    return reply;
  });
}

std::vector<std::pair<std::string, std::string>> speak(Bank& bank, const std::string& text,
                                                       const Parameters& parameters,
                                                       const std::string& grammar) {
  return bank.run([&](const CancelToken& cancel) {
    std::vector<std::pair<std::string, std::string>> said;
    Speaker(bank.handle.snapshot(), Grammar::load(grammar), {.parameters = parameters, .cancel = cancel})
        .say_all(text,
                 [&](const Utterance& utterance) { said.emplace_back(utterance.text, utterance.fault); });
    return said;
  });
}

std::uint64_t export_to(Bank& bank, const py::function& write, const std::string& format,
                        const std::string& text, const Parameters& parameters, const Progress& progress,
                        const Notice& notice) {
  return bank.run([&](const CancelToken& cancel) {
    WriteBuffer buffer(write);
    std::ostream out(&buffer);
    out.exceptions(std::ios::badbit);  // so that what `write` raises comes through
    const std::uint64_t sentences =
        export_corpus(bank.handle.snapshot(), out,
                      {corpus_format(format), text, parameters, cancel,
                       [&](double share) { progress("exporting", share); }, notice});
    buffer.sync();
    return sentences;
  });
}

using Offset = std::pair<Prn, std::uint64_t>;

py::bytes search_shard(Bank& bank, const std::string& text, const QuerySettings& settings, Offset before) {
  return bank.run([&](const CancelToken& cancel) {
    return run_on_shard(prepare(text, settings.language()), bank.handle.snapshot(),
                        {before.first, before.second}, settings.options(cancel));
  });
}

}  // namespace

void define_bank(py::module_& module) {
  py::class_<Stream<Word>>(module, "Members").def("fetch", &Stream<Word>::fetch);
  py::class_<Stream<SharedSentence>>(module, "Sentences").def("fetch", &Stream<SharedSentence>::fetch);
  py::class_<Bank>(module, "Bank")
      .def(py::init<const std::filesystem::path&, double, std::size_t>())
      .def(
          "release", [](Bank& bank) { bank.handle.release(); }, py::call_guard<py::gil_scoped_release>())
      .def("load", load_into)
      .def("query", start_query)
      .def("stats", stats_of)
      .def("members", members_of)
      .def("sentences", sentences_of)
      .def("converse", converse)
      .def("speak", speak)
      .def("export", export_to)
      .def("search_shard", search_shard)
      .def("members_by_kind",
           [](Bank& bank, const std::string& core) {
             return bank.run(
                 [&](const CancelToken&) { return bank.handle.token_line(core).owner().members_by_kind; });
           })
      .def("proplet",
           [](Bank& bank, Prn prn, std::uint32_t wrn) {
             return bank.run([&](const CancelToken&) {
               return read_word(bank.handle.snapshot(), {prn, wrn});
             });
           })
      .def("numbers_used",
           [](Bank& bank) {
             const ShardOffset used =
                 bank.run([&](const CancelToken&) { return numbers_used(bank.handle.snapshot()); });
             return Offset(used.prn, used.sent);
           })
      .def("hear", [](Bank& bank, const std::string& text, const std::string& grammar,
                      const std::string& document, bool tokenised, bool lenient) {
        return bank.run([&](const CancelToken& cancel) {
          return first_reading(hear(bank.handle, Grammar::load(grammar), text,
                                    {.max_readings = 1,
                                     .document = document,
                                     .cancel = cancel,
                                     .tokenised = tokenised,
                                     .lenient = lenient}));
        });
      });
  module.def("parse", [](const std::string& text, const std::string& grammar, bool tokenised, bool lenient) {
    const HearOptions options{.max_readings = 1, .tokenised = tokenised, .lenient = lenient};
    std::vector<SharedSentence> sentences;
    run_interruptibly({options.cancel},
                      [&] { sentences = first_reading(parse(Grammar::load(grammar), text, options)); });
    return sentences;
  });
  module.def("to_conllu", [](const std::vector<SharedSentence>& placed) {
    std::vector<Sentence> sentences;
    sentences.reserve(placed.size());
    for (const SharedSentence& each : placed) {
      if (!each) throw py::type_error("expected a sentence, not None");
      sentences.push_back(each->sentence);
    }
    return to_conllu(sentences);
  });
  module.def("lift", [](const PlacedSentence& placed, const std::string& grammar) {
    return std::make_shared<PlacedSentence>(
        PlacedSentence{lift(placed.sentence, Grammar::load(grammar)), placed.document});
  });
  module.def("built_in_grammars", Grammar::built_in_names);
}

}  // namespace proplet::python
