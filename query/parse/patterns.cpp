// The grammar of bracket notation.

#include "query/parse/tokens.hpp"

namespace proplet::syntax::grammar {
namespace {

void set_word(Reading& reading, Atom& atom, Range word) {
  atom.text = reading.text(word.begin(), word.end());
  const std::string_view text = atom.text;
  if (text == "_") atom.kind = Atom::Kind::any;
  if (text == "#") atom.kind = Atom::Kind::gap;
  if (text == "NIL") atom.kind = Atom::Kind::nil;
  if (text == "...") atom.kind = Atom::Kind::ellipsis;
}

/// Only `\/` is the notation's own escape; the others are for the regular expression.
void set_regex(Reading& reading, Atom& atom, Range slashed) {
  const std::string body = reading.text(slashed.begin() + 1, slashed.end() - 1);
  atom.kind = Atom::Kind::regex;
  for (std::size_t at = 0; at < body.size(); ++at) {
    if (body[at] == '\\' && body[++at] != '/') atom.text += '\\';
    atom.text += body[at];
  }
}

void set_prn(Reading& reading, Atom& atom, std::uint64_t prn) {
  if (atom.kind != Atom::Kind::word && atom.kind != Atom::Kind::quoted) {
    reading.source.fail({atom.span.begin, atom.span.begin + atom.text.size()},
                        "only a core value can have an address; if this is one, put it in double quotes");
  }
  atom.prn = prn;
}

void add_bare_name(Reading& reading, Feature& feature, Range name) {
  feature.attribute = reading.text(name.begin(), name.end());
}
void add_quoted_name(Reading& /*reading*/, Feature& feature, const std::string& name) {
  feature.attribute += name;
}

/// A printed value follows one space and may begin with anything, so a wide space there starts a word.
constexpr Step space_before_item([](Reading& reading, Position& at, auto& /*value*/) {
  const bool starts_word =
      at != reading.end() && *at == ' ' && wide_space_bytes({at + 1, reading.end()}) != 0;
  at = starts_word ? at + 1 : skip_space(at, reading.end());
  return true;
});

constexpr Step unclosed([](Reading& reading, Position& at, Pattern& pattern) -> bool {
  const Position next = skip_space(at, reading.end());
  const std::string_view skipped(at, next);
  const std::size_t bracket = reading.source.text.find('[', pattern.span.begin);
  const std::size_t comment = skipped.find("--");
  if (comment != std::string_view::npos && skipped.find(']', comment) != std::string_view::npos) {
    reading.source.fail(reading.span(at + comment, at + comment + 2),
                        "this comment hides the closing ]; a value with -- in it goes in double quotes");
  }
  if (next == reading.end() || *next == '[' || (*next == ';' && !reading.data && next[1] != ']')) {
    reading.source.fail({bracket, bracket + 1}, "this bracket is not closed: expected ]");
  }
  reading.fail_expecting(at, "a comma or ] (a value with any of ,[]()|\"$!;@ in it goes in double quotes)");
});

constexpr Step checked([](Reading& reading, Position& /*at*/, Pattern& pattern) {
  check_for_slips(reading, pattern);
  return true;
});

/// The tree takes a hundred times the room of a short value's text.
constexpr Step counted([](Reading& reading, Position& at, auto& /*value*/) {
  if (++reading.parts > max_parts) fail_too_many_parts(reading.source, reading.span(at - 1, at));
  return true;
});

constexpr x3::rule<class RegexRule, Atom> regex = "regular expression";
constexpr x3::rule<class AtomRule, Atom> atom = "value";
constexpr x3::rule<class ItemRule, Item> item = "item";
constexpr x3::rule<class ItemsRule, std::vector<Item>> items = "items";
constexpr x3::rule<class FeatureRule, Feature> feature = "feature";
constexpr x3::rule<class PatternRule, Pattern> pattern = "pattern";

constexpr auto escape = '\\' >> in_line;
constexpr auto character_class = '[' >> *(escape | (in_line - ']')) >> ']';
constexpr auto slashed = ('/' >> *(escape | character_class | (in_line - '/' - '[')) >> '/') |
                         ('/' >> *(escape | (in_line - '/')) >> '/');
constexpr auto regex_def =
    &x3::lit('/') >> begins >>
    refuse(!slashed >> +in_line,
           "this regular expression is not closed: expected /; a value that starts "
           "with a slash goes in double quotes") >>
    x3::raw[slashed][call(set_regex)] >> -x3::lit('i')[assign(&Atom::ignore_case, true)] >>
    refuse(+name_part, "the only flag of a regular expression is i; a slash within one is written \\/") >>
    ends;

constexpr auto address = '@' >> x3::uint64[call(set_prn)] >> -('.' >> x3::uint32[store(&Atom::wrn)]) >>
                         !word_part;
constexpr auto constant = (quoted[store(&Atom::text)][assign(&Atom::kind, Atom::Kind::quoted)] |
                           x3::raw[+word_part][call(set_word)]) >>
                          (address |
                           refuse('@' >> *word_part,
                                  "expected an address, as in dog@27 or dog@27.3; a value with @ in it "
                                  "goes in double quotes"));
constexpr Step in_grammar([](Reading& reading, Position& /*at*/, auto& /*value*/) {
  return reading.in_grammar;
});
constexpr auto offset = in_grammar >> &(x3::lit('+') | '-') >> x3::int32[store(&Atom::offset)];
constexpr auto variable_atom =
    variable[store(&Atom::text)][assign(&Atom::kind, Atom::Kind::variable)] >> -offset >>
    refuse('.' >> +name_part,
           "an attribute of a variable cannot be a value here; compare it in a where "
           "clause, or, in set, put a comma before it");
constexpr auto atom_def =
    regex[take] | (begins >> (variable_atom | constant) >> ends >>
                   refuse(!wide_space >> (+word_part | '"' | '!' | '$'),
                          "expected a space, a comma or ] here; a value with any of ,[]()|\"$!;@ in it goes "
                          "in double quotes as a whole"));

constexpr auto alternative = atom[append(&Item::alternatives)] >> counted;
constexpr auto item_def = space_before_item >> begins >>
                          ((x3::lit('!')[assign(&Item::negated, true)] >>
                            ((space >> alternative) |
                             expected("a value after ! (the mark itself is written \"!\")"))) |
                           alternative) >>
                          *(symbol("|") >> ((space >> alternative) | expected("a value after |"))) >> ends;
constexpr auto items_def =
    +item[([](auto& context) { x3::_val(context).push_back(std::move(x3::_attr(context))); })];

constexpr auto attribute_part = word_part - ':' - '+' - '*' - '&' - '=' - '<' - '>' - '~';
constexpr auto attribute = (x3::raw[+attribute_part][call(add_bare_name)] >> -quoted[call(add_quoted_name)]) |
                           quoted[call(add_quoted_name)];
constexpr auto path = x3::lit('+')[assign(&Feature::path, Path::plus)] |
                      x3::lit('*')[assign(&Feature::path, Path::star)] |
                      x3::lit('&')[assign(&Feature::path, Path::coordinated)];
constexpr auto feature_def =
    space >> begins >> attribute >> ends >> counted >>
    refuse('[' >> +name_part >> ']',
           "an attribute with brackets goes in double quotes, as in \"Number[psor]\"") >>
    space >> -path >>
    refuse_next(x3::lit("=\"") | "!=\"",
                "expected a colon after the attribute, as in [lemma: dog]; for CQL, give --cql") >>
    (symbol(":") | expected("a colon after the attribute, as in [noun: dog, arg: man apple]")) >>
    -items[store(&Feature::items)];

constexpr auto next_feature =
    feature[append(&Pattern::features)] |
    (refuse_next(',', "expected an attribute; a comma as a value is written \",\"") >>
     expected("an attribute, as in [noun: dog, fnc: bark]"));
constexpr auto pattern_def = space >> begins >>
                             ((variable[store(&Pattern::label)] >>
                               (symbol("[") | expected("[ after the label, as in $v[verb: give]"))) |
                              '[') >>
                             (symbol("]") | (next_feature % symbol(",") >> (symbol("]") | unclosed))) >> ends
                             >> counted >> checked;

BOOST_SPIRIT_DEFINE(regex, atom, item, items, feature, pattern)

}  // namespace

bool read_pattern(Reading& reading, Position& at, Pattern& result) {
  return run(pattern, reading, at, result);
}

bool read_items(Reading& reading, Position& at, std::vector<Item>& result) {
  return run(items, reading, at, result);
}

bool read_regex(Reading& reading, Position& at, Atom& result) {
  return run(space >> regex, reading, at, result);
}

}  // namespace proplet::syntax::grammar
