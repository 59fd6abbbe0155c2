// Link Grammar through its C library, with the dictionary and the limits of its own command.

#include <link-grammar/link-includes.h>

#include <stdexcept>

#include "benchmarks/linkage.hpp"

namespace proplet::bench {
namespace {

template <class Handle, auto release>
using Owned =
    std::unique_ptr<std::remove_pointer_t<Handle>, std::integral_constant<decltype(release), release>>;

constexpr int linkage_limit = 1000;

void show_errors_only(lg_errinfo* message, void* /*data*/) {
  if (message->severity <= lg_Error) std::fprintf(stderr, "link-grammar: %s", message->text);
}

class LinkGrammar final : public Parser {
 public:
  LinkGrammar() {
    lg_error_set_handler(show_errors_only, nullptr);
    dictionary_.reset(dictionary_create_lang("en"));
    if (!dictionary_) throw std::runtime_error("Link Grammar lacks its English dictionary");
    parse_options_set_verbosity(options_.get(), 0);
    parse_options_set_linkage_limit(options_.get(), linkage_limit);
    parse_options_set_max_null_count(options_.get(), 0);
    parse_options_set_spell_guess(options_.get(), 0);
  }

  bool accepts(const std::string& text) override { return best_linkage(text).linkage != nullptr; }

  std::optional<ArgumentLinks> argument_links(const std::string& text) override {
    const Best best = best_linkage(text);
    ::Linkage linkage = best.linkage.get();
    if (linkage == nullptr) return std::nullopt;
    WordsAndLinks copy;
    for (WordIdx i = 0; i < linkage_get_num_words(linkage); ++i)
      copy.words.push_back({linkage_get_word(linkage, i), linkage_get_word_byte_start(linkage, i)});
    for (LinkIdx i = 0; i < linkage_get_num_links(linkage); ++i) {
      copy.links.push_back({linkage_get_link_label(linkage, i), linkage_get_link_lword(linkage, i),
                            linkage_get_link_rword(linkage, i)});
    }
    return copy.argument_links();
  }

 private:
  struct Best {
    Owned<::Sentence, sentence_delete> sentence;
    Owned<::Linkage, linkage_delete> linkage;  // null if there is no complete one
  };

  Best best_linkage(const std::string& text) {
    Best best;
    best.sentence.reset(sentence_create(text.c_str(), dictionary_.get()));
    if (best.sentence && sentence_parse(best.sentence.get(), options_.get()) > 0)
      best.linkage.reset(linkage_create(0, best.sentence.get(), options_.get()));
    return best;
  }

  Owned<Dictionary, dictionary_delete> dictionary_;
  Owned<Parse_Options, parse_options_delete> options_{parse_options_create()};
};

}  // namespace

std::unique_ptr<Parser> start_link_grammar() { return std::make_unique<LinkGrammar>(); }

}  // namespace proplet::bench
