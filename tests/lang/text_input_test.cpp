#include "lang/io/text/text_input.hpp"

#include <proplet/corpus.hpp>
#include "lang/io/text/byte_source.hpp"
#include "tests/lang/corpus_support.hpp"
#include "tests/lang/ways_of_saving.hpp"

namespace proplet::testing {
namespace {

using namespace std::string_literals;

struct Decoded {
  explicit Decoded(std::string_view bytes, const std::string& encoding = {}) {
    auto input = corpus::TextInput::from_memory(bytes, "f", encoding,
                                                [&](const std::string& said) { notice += said; });
    for (auto block = input.read_block(); !block.empty(); block = input.read_block()) text += block;
  }
  std::string text;
  std::string notice;
};

std::string decoding_error(std::string_view bytes, ErrorKind kind = ErrorKind::input) {
  return message_of([&] { const Decoded decoded(bytes); }, kind);
}

TEST_CASE("every kind of line end becomes \\n") {
  for (const char* text : {"a\n\nb", "a\r\n\r\nb\r\n", "a\r\rb\r", "a\r\r\n\r\r\nb", "a\n\r\nb\r\n\x1A"}) {
    CHECK(Decoded(text).text == "a\n\nb\n");
  }
  CHECK(Decoded("").text.empty());
  const std::string almost_a_block(corpus::block_bytes - 1, 'x');
  CHECK((Decoded(almost_a_block + "\r\nb").text == almost_a_block + "\nb\n"));
}

TEST_CASE("byte-order marks go from the start of any line, and stay within one") {
  CHECK(Decoded(mark + mark + "a\n" + mark + "b" + mark + "c\n" + mark).text == "a\nb" + mark + "c\n");
}

TEST_CASE("UTF-16 and UTF-32 are read, across blocks too") {
  const std::string text = repeated("1\tπ 😀\n", 70'000);
  for (const char* encoding : {"UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"}) {
    const Decoded marked(encoded(mark + text, encoding));
    CHECK((marked.text == text));
    CHECK(marked.notice.empty());
  }
  for (const char* encoding : {"UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"}) {
    const Decoded bare(encoded(two_sentences, encoding));
    CHECK(bare.text == two_sentences);
    check_mentions(bare.notice, encoding);
  }
  check_mentions(decoding_error(encoded(mark + "a\nb", "UTF-16LE") + 'c'),
                 "f:2: the file ends in the middle");
}

TEST_CASE("a legacy code page is guessed and named") {
  const std::pair<std::string, const char*> samples[] = {
      {"naïve\n", "WINDOWS-1252"},
      {"El niño comió “tapas”\n", "WINDOWS-1252"},
      {"Мама мыла раму, а папа читал газету\n", "WINDOWS-1251"},
      {"Příliš žluťoučký kůň úpěl ďábelské ódy\n", "WINDOWS-1250"},
      {"Η γάτα κοιμάται στον καναπέ όλη την ημέρα, και οι άνθρωποι πηγαίνουν στη δουλειά\n", "ISO-8859-7"},
      {"私は昨日東京で友達に会いました。この表のソフトは①番です \\n\n", "CP932"},
      {"私は昨日東京で友達に会いました。\n", "ISO-2022-JP"},
      {repeated("plain\n", 300'000) + "café\n", "WINDOWS-1252"}};
  for (const auto& sample : samples) {
    const Decoded decoded(encoded(sample.first, sample.second));
    CHECK((decoded.text == sample.first));
    check_mentions(decoded.notice, sample.second);
  }
}

TEST_CASE("a guess is checked against the rest of a long file") {
  const std::string filler = repeated("plain text\n", 500'000);
  const std::string russian = "Мама мыла раму, а папа читал газету. Сегодня хорошая погода\n";
  const std::string quotes_first = "“so”\n" + filler + russian;
  const Decoded decoded(encoded(quotes_first, "WINDOWS-1251"));
  CHECK((decoded.text == quotes_first));
  check_mentions(decoded.notice, "WINDOWS-1251");
  check_mentions(decoding_error("caf\xE9\n" + filler + encoded(russian, "WINDOWS-1251")),
                 "f:500002: another script follows");
}

TEST_CASE("UTF-8 that is joined to a code page is not read as that") {
  check_mentions(decoding_error(repeated("caf\xE9 cr\xE8me\n", 50) + "été à Noël\nth\xE9\n"),
                 "f:51: UTF-8 follows text that was read as WINDOWS-1252");
}

TEST_CASE("a block may end anywhere in a character, a line end or a mark") {
  const std::string tail = "😀語\r\n" + mark + "é\r\r\n";
  for (const char* encoding : {"UTF-8", "UTF-16BE", "GB18030"}) {
    const std::size_t unit = encoded("x", encoding).size();
    for (std::size_t before = 0; before <= tail.size(); ++before) {
      const std::string start(corpus::block_bytes / unit - before, 'x');
      CHECK((Decoded(encoded(start + tail, encoding), encoding).text == start + "😀語\né\n"));
    }
  }
}

TEST_CASE("too little of another script to guess from is refused") {
  check_mentions(decoding_error(encoded("The café opened. 隶部宦编\n", "GBK")), "name it with --encoding");
}

TEST_CASE("a named encoding is obeyed in silence, unless a mark says otherwise") {
  const Decoded named("\xE9\n", "KOI8-R");
  CHECK(named.text == "И\n");
  CHECK(named.notice.empty());
  CHECK(Decoded(mark + "é", "latin-1").text == "é\n");
  check_mentions(message_of([] { const Decoded decoded("\xE9", "utf8"); }), "f:1: byte 0xE9");
  check_mentions(message_of([] { const Decoded decoded("a", "klingon"); }), "unknown encoding \"klingon\"");
}

TEST_CASE("damaged UTF-8 is an error, and no code page") {
  check_mentions(decoding_error("café\ncaf\xE9\n"), "f:2: byte 0xE9 is not UTF-8");
  check_mentions(decoding_error("\xFF\n" + repeated("plain\n", 100'000) + "café\n"), "f:1: byte 0xFF");
  check_mentions(decoding_error("a\nb\nlonger line\0\n"s), "f:3: a zero byte");
}

TEST_CASE("lines before a damaged one are read, and counted") {
  auto input = corpus::TextInput::from_memory("é\nb\n\xE9\n", "f", "", {});
  CHECK(input.peek(1).starts_with("é\nb\n"));
  CHECK(input.read_line().value() == "é");
  CHECK(input.read_block() == "b\n");
  CHECK(input.line_number() == 2);
  CHECK(input.share() == 1.0);
  check_mentions(message_of([&] { input.read_line(); }), "f:3:");
}

TEST_CASE("compressed files may have several members, and none may be cut") {
  const std::string long_text = repeated("some words\n", 100'000);
  for (const auto pack : {gzipped, zstd_packed}) {
    CHECK((Decoded(pack(long_text) + pack("") + pack("end")).text == long_text + "end\n"));
    const std::string first = pack("first\n");
    const std::string both = first + pack("second\n");
    for (std::size_t size = 4; size < both.size(); ++size) {
      if (size != first.size()) check_mentions(decoding_error(both.substr(0, size)), "cut off");
    }
    check_mentions(decoding_error(both + "trailing rubbish"), "f: the ");
  }
}

TEST_CASE("archives are named for what they are") {
  check_mentions(decoding_error("PK\3\4..."), "zip archive");
  check_mentions(decoding_error(gzipped(std::string(257, 'x') + "ustar\0"s)), "tar archive");
}

TEST_CASE("a line may reach the limit, but not pass it") {
  const std::string longest(corpus::max_line_bytes, 'x');
  CHECK(Decoded(longest).text.size() == longest.size() + 1);
  check_mentions(decoding_error("a\n" + longest + "x\n", ErrorKind::limit), "f:2: the line is longer");
}

TEST_CASE("read_text_file gives a query file as UTF-8") {
  const TemporaryFolder folder;
  write_file(folder / "my query.txt", encoded(mark + "[noun: café]\r\ncount", "UTF-16LE"));
  CHECK(read_text_file(folder / "my query.txt") == "[noun: café]\ncount\n");
  write_file(folder / "bomb", repeated(gzipped(std::string(std::size_t{1} << 20U, '\n')), 2000));
  check_mentions(message_of([&] { read_text_file(folder / "bomb"); }, ErrorKind::limit), "limit of 16 MiB");
  check_mentions(message_of([&] { read_text_file(folder / "gone"); }, ErrorKind::not_found), "gone");
  check_mentions(message_of([&] { read_text_file(folder.path()); }, ErrorKind::io), "directory");
}

}  // namespace
}  // namespace proplet::testing
