#pragma once

#include <map>

#include "lang/io/conllu/label_census.hpp"
#include "lang/io/conllu/layout.hpp"
#include "lang/io/session/load_context.hpp"
#include "storage/sentence_batch.hpp"

namespace proplet::corpus::conllu {

/// Whole sentences of a file, with all that is needed to read them on another thread.
struct Chunk {
  std::string text;
  std::uint64_t first_line = 1;
  Layout layout;  // at its start
  std::string file_name;
  Document file_document;
  bool skip_bad = false;
  bool expects_placeholders = false;  // for heads
};

struct MappedChunk {
  /// Its last document may start past its last sentence, where that document's first one was bad.
  storage::SentenceBatch batch;
  /// In order. Without skip_bad, the work stops at the first.
  std::vector<BadSentence> bad;
  /// What was odd but could be read, each with the first line that shows it.
  std::map<std::string_view, std::uint64_t> remarks;
  /// Likewise, what was taken for the habit of some tool.
  std::map<std::string_view, std::uint64_t> guesses;
  LabelCensus census;
};

MappedChunk map_chunk(const Chunk& chunk);

}  // namespace proplet::corpus::conllu
