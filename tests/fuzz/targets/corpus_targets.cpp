// The readers of corpus files: what loads must survive an export, and what does not must leave nothing.

#include <zlib.h>
#include <zstd.h>

#include "tests/files.hpp"
#include "tests/fuzz/targets/oracles.hpp"
#include "tests/fuzz/targets/samples.hpp"
#include "tests/fuzz/targets/sources.hpp"
#include "tests/fuzz/targets/targets.hpp"
#include "tests/queries/script.hpp"

namespace proplet::fuzz {
namespace {

/// Null if the input is refused even when bad sentences are skipped.
const WordBank* loaded(std::string_view input, const std::string& name, std::optional<CorpusFormat> format) {
  static ReusedBank scratch;
  WordBank& bank = scratch.empty();
  for (const bool skip_bad : {false, true}) {
    const LoadOptions options{
        .format = format, .skip_bad = skip_bad, .threads = 1, .notice = [](const std::string& /*notice*/) {}};
    LoadSummary summary;
    const bool accepted = is_accepted([&] { summary = load_text(bank, input, name, options); });
    const Stats stats = bank.stats();
    require(stats.sentences == summary.sentences && stats.proplets == summary.proplets,
            "a load stores what it reports, and a refused one nothing");
    if (accepted) return stats.sentences > 0 ? &bank : nullptr;
  }
  return nullptr;
}

/// One of the two for each input, since a round trip takes most of the time.
CorpusFormat notation_for(std::string_view input) {
  return input.size() % 2 == 0 ? CorpusFormat::proplets : CorpusFormat::jsonl;
}

std::string in_gzip(std::string text) {
  constexpr int window_with_gzip_header = 15 + 16;
  z_stream stream{};
  deflateInit2(&stream, Z_DEFAULT_COMPRESSION, Z_DEFLATED, window_with_gzip_header, 8, Z_DEFAULT_STRATEGY);
  std::string packed(deflateBound(&stream, text.size()), '\0');
  stream.next_in = reinterpret_cast<Bytef*>(text.data());
  stream.avail_in = static_cast<uInt>(text.size());
  stream.next_out = reinterpret_cast<Bytef*>(packed.data());
  stream.avail_out = static_cast<uInt>(packed.size());
  deflate(&stream, Z_FINISH);
  packed.resize(stream.total_out);
  deflateEnd(&stream);
  return packed;
}

std::string in_zstd(std::string_view text) {
  std::string packed(ZSTD_compressBound(text.size()), '\0');
  packed.resize(ZSTD_compress(packed.data(), packed.size(), text.data(), text.size(), 1));
  return packed;
}

/// From Latin-1 to little-endian UTF-16 or UTF-32.
std::string widened(std::string_view text, std::size_t width) {
  std::string wide;
  for (const char byte : text) wide.append(1, byte).append(width - 1, '\0');
  return wide;
}

/// The files that the query tests give inline.
void add_script_inputs(bool conllu, Inputs& seeds) {
  for (const auto& script : source_files("tests/queries", ".test")) {
    for (const testing::ScriptStep& step : testing::read_script(script)) {
      const auto* file = std::get_if<testing::LoadFile>(&step);
      if (file != nullptr && file->content && file->path.ends_with(".conllu") == conllu) {
        seeds.push_back(*file->content);
      }
    }
  }
}

}  // namespace

bool run_conllu(std::string_view input) {
  const WordBank* bank = loaded(input, "input.conllu", CorpusFormat::conllu);
  if (bank == nullptr) return false;
  require_round_trip(*bank, CorpusFormat::conllu);
  require_round_trip(*bank, notation_for(input));
  return true;
}

bool run_notation(std::string_view input) {
  const WordBank* bank = loaded(input, "input.proplets", std::nullopt);
  if (bank == nullptr) return false;
  require_sound(*bank);
  require_round_trip(*bank, notation_for(input));
  exported(*bank, CorpusFormat::conllu);
  return true;
}

bool run_vrt(std::string_view input) {
  const WordBank* bank = loaded(input, "input.vrt", CorpusFormat::vrt);
  if (bank == nullptr) return false;
  require_sound(*bank);
  exported(*bank, CorpusFormat::vrt);
  return true;
}

Inputs vrt_seeds() {
  Inputs seeds = {
      "<doc id='a' year=1999>\n<p>\n<s>\nDogs\tNNS\tdog-n\n<g/>\n&amp;\tCC\t&#38;-c\n</s>\n</p>\n</doc>\n",
      "Dogs\nbark\n.\nCats\n"};
  if (const WordBank* bank = loaded(odd_treebank, "seed.conllu", CorpusFormat::conllu))
    seeds.push_back(exported(*bank, CorpusFormat::vrt));
  return seeds;
}

Inputs conllu_seeds() {
  const std::string plain = "1\tcafe\t_\tNOUN\t_\t_\t0\troot\t_\t_\n\n";
  const std::string latin = "# text = d\xE9j\xE0 vu\r\n1\td\xE9j\xE0\t_\tADV\t_\t_\t0\troot\t_\t_\r\n\r\n";
  const std::string spreadsheet =
      "\"# text = a, "
      "\"\"b\"\"\"\t\t\t\t\t\t\t\t\t\n1\t\"\"\"\"\t\",\"\tX\t_\t_\t_\t_\t_\t_\n\t\t\t\t\t\t\t\t\t\n";
  Inputs seeds = {
      std::string(odd_treebank),
      latin,
      "\xEF\xBB\xBF" + plain + "\xEF\xBB\xBF" + plain,
      "\xFF\xFE" + widened(latin, 2),
      widened(plain, 2),
      std::string("\xFF\xFE\0\0", 4) + widened(latin, 4),
      in_gzip(plain) + in_gzip(plain),
      in_zstd(plain) + in_zstd(plain),
      "# global.columns = ID FORM HEAD DEPREL MY:NE\n1\tRex\t2\tnsubj\tB-PER\n2\tbarks\t0\troot\t*\n\n",
      "1\tRex\tRex\tN\tNE\tsg|nom\t2\tSB\n2\tbellt\tbellen\tV\tVV\t_\t0\tROOT\n\n",
      "1\tRex\tRex\tN\tNE\t_\t2\tSB\t2\tSB\n2\tbellt\tbellen\tV\tVV\t_\t0\tROOT\t0\tROOT\n\n",
      spreadsheet,
  };
  const std::string sample = testing::read_file(testing::source_path("examples/sample.conllu"));
  for (std::size_t at = 0, end = 0; (end = sample.find("\n\n", at)) != std::string::npos; at = end + 2) {
    seeds.push_back(sample.substr(at, end + 2 - at));
  }
  add_script_inputs(true, seeds);
  return seeds;
}

Inputs notation_seeds() {
  Inputs sources = {
      testing::read_file(testing::source_path("examples/orders.proplets")),
      std::string(odd_treebank),
      "[links: ref] [doc: a, file: f] [sent: 1, text: \"A b\", meta.k: v]\n"
      "[noun: a, fnc: b, ref: c@3.2, prn: a-1, wrn: 2, head: b, subject: true]\n"
      "[n/v: b, arg: # a a@0, prn: 1]\n"
      "[doc: b] [sur: C, adj: c, area: context, mdd: NIL, prn: e-3, wrn: 2]\n"
      "[doc: a, continued: true] [verb: d, pc: b@1, prn: 200]\n",
      R"({"doc":"pets"})"
      "\n"
      R"({"sent":1,"meta":[["k","1"],["k","2"]]})"
      "\n"
      R"({"noun":"dog","fnc":"bark","n":1.5,"b":true,"prn":1})"
      "\n"
      R"({"kind":"verb","core":"bark","arg":[null,"dog@1"],"next":[{"core":"run","prn":2,"wrn":1}],"prn":1})"
      "\n"
      R"({"verb":"run","prn":2})",
  };
  add_script_inputs(false, sources);
  Inputs seeds = sources;
  for (const std::string& source : sources) {
    const WordBank* bank = loaded(source, "seed.proplets", std::nullopt);
    if (bank == nullptr) continue;
    for (const auto format : {CorpusFormat::proplets, CorpusFormat::jsonl})
      seeds.push_back(exported(*bank, format));
  }
  return seeds;
}

}  // namespace proplet::fuzz
