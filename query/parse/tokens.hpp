#pragma once

// Spirit X3 building blocks, for the grammars' .cpp files alone. There is no skipper: a token skips the
// space before it, so the context never changes and a rule ends exactly where its text does.

#include <boost/spirit/home/x3.hpp>

#include "query/parse/parser.hpp"
#include "query/parse/reading.hpp"

namespace proplet::syntax::grammar {

namespace x3 = boost::spirit::x3;

using Range = boost::iterator_range<Position>;

Reading& reading_of(const auto& context) { return x3::get<Reading>(context); }

template <typename Rule, typename Attribute>
bool run(const Rule& rule, Reading& reading, Position& at, Attribute& attribute) {
  return x3::parse(at, reading.end(), x3::with<Reading>(reading)[rule], attribute);
}

/// A rule of another grammar.
template <typename Attribute>
struct Imported : x3::parser<Imported<Attribute>> {
  using attribute_type = Attribute;
  using Read = bool (*)(Reading&, Position&, Attribute&);
  constexpr explicit Imported(Read read) : read(read) {}
  bool parse(Position& at, Position /*end*/, const auto& context, auto& /*value*/, Attribute& part) const {
    return read(reading_of(context), at, part);
  }
  Read read;
};

/// A parser without an attribute, made of a function that may move the position.
template <typename Function>
struct Step : x3::parser<Step<Function>> {
  using attribute_type = x3::unused_type;
  constexpr explicit Step(Function function) : function(function) {}
  bool parse(Position& at, Position /*end*/, const auto& context, auto& value, auto& /*part*/) const {
    return function(reading_of(context), at, value);
  }
  Function function;
};

inline constexpr Step space([](Reading& reading, Position& at, auto& /*value*/) {
  at = skip_space(at, reading.end());
  return true;
});
inline constexpr Step wide_space([](Reading& reading, Position& at, auto& /*value*/) {
  const std::size_t bytes = wide_space_bytes({at, reading.end()});
  at += bytes;
  return bytes != 0;
});

/// These mark the span of the rule's value.
inline constexpr Step begins([](Reading& reading, Position& at, auto& value) {
  value.span.begin = reading.offset(at);
  return true;
});
inline constexpr Step ends([](Reading& reading, Position& at, auto& value) {
  value.span.end = reading.offset(at);
  return true;
});

/// These bracket a recursion, as X3 has no limit of its own.
inline constexpr Step deeper([](Reading& reading, Position& at, auto& /*value*/) {
  if (++reading.depth > max_nesting) reading.fail_too_deep(reading.span(at - 1, at));
  return true;
});
inline constexpr Step shallower([](Reading& reading, Position& /*at*/, auto& /*value*/) {
  --reading.depth;
  return true;
});

constexpr auto expected(const char* what) {
  return Step(
      [what](Reading& reading, Position& at, auto& /*value*/) -> bool { reading.fail_expecting(at, what); });
}
/// Fails with the message if `slip` stands here, and else matches nothing.
constexpr auto refuse(auto slip, const char* message) {
  return !x3::raw[slip][([message](auto& context) {
    const Reading& reading = reading_of(context);
    reading.source.fail(reading.span(x3::_attr(context).begin(), x3::_attr(context).end()), message);
  })];
}
/// The same, after any space, which stays unread.
constexpr auto refuse_next(auto slip, const char* message) { return &(space >> refuse(slip, message)); }

// Semantic actions on the rule's value.
constexpr auto store(auto member) {
  return [member](auto& context) { x3::_val(context).*member = std::move(x3::_attr(context)); };
}
constexpr auto append(auto member) {
  return [member](auto& context) { (x3::_val(context).*member).push_back(std::move(x3::_attr(context))); };
}
constexpr auto assign(auto member, auto constant) {
  return [member, constant](auto& context) { x3::_val(context).*member = constant; };
}
/// Calls `function(reading, value, attribute)`.
constexpr auto call(auto function) {
  return [function](auto& context) { function(reading_of(context), x3::_val(context), x3::_attr(context)); };
}
inline constexpr auto take = [](auto& context) { x3::_val(context) = std::move(x3::_attr(context)); };

/// One byte that passes a test. X3's own character classes assert on bytes above 127.
constexpr auto byte_if(auto test) {
  return Step([test](Reading& reading, Position& at, auto& /*value*/) {
    if (at == reading.end() || !test(static_cast<unsigned char>(*at))) return false;
    ++at;
    return true;
  });
}

inline constexpr auto digit = byte_if([](unsigned char c) { return c >= '0' && c <= '9'; });
inline constexpr auto letter =
    byte_if([](unsigned char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c >= 0x80; });
inline constexpr auto in_line = byte_if([](unsigned char c) { return c != '\n' && c != '\r'; });
inline constexpr auto word_byte = !x3::lit("--") >> byte_if([](unsigned char c) {
  return c > ' ' && c != 0x7F &&
         std::string_view(",[]()|\"$!;@").find(static_cast<char>(c)) == std::string_view::npos;
});
/// A wide space belongs to a word only inside it, as in a number with groups of digits.
inline constexpr auto word_part = (+wide_space >> &(word_byte - ':')) | (!wide_space >> word_byte);
inline constexpr auto name_part = !wide_space >> (letter | digit | '_');

constexpr auto symbol(const char* text) { return space >> x3::lit(text); }
constexpr auto keyword(const char* text) { return space >> x3::lit(text) >> !name_part; }

// These two skip no space.
inline bool read_quoted(Reading& reading, Position& at, std::string& text) {
  constexpr auto closed = '"' >> *(('\\' >> in_line) | (in_line - '"')) >> '"';
  constexpr auto quoted = closed | (refuse('"' >> *in_line,
                                           "this quote is not closed on its line; a quotation "
                                           "mark itself is written \"\\\"\"") >>
                                    x3::eps(false));
  const Position begin = at;
  if (!run(quoted, reading, at, x3::unused)) return false;
  text = reading.unquoted(begin, at);
  return true;
}
inline bool read_variable(Reading& reading, Position& at, std::string& name) {
  constexpr auto nameless = refuse('$' >> !name_part,
                                   "expected a variable's name after $, as in $x; the "
                                   "sign itself is written \"$\"");
  const Position begin = at;
  if (!run(nameless >> '$' >> +name_part >> *x3::lit('\''), reading, at, x3::unused)) return false;
  name = reading.text(begin + 1, at);
  return true;
}
inline constexpr Imported<std::string> quoted(read_quoted);
inline constexpr Imported<std::string> variable(read_variable);

}  // namespace proplet::syntax::grammar
