// The features of the segmenter's questions. Each looks at a bounded stretch of text. The number that a key
// starts with only tells the features apart.

#include "lang/la/learn/model/segmenter.hpp"

namespace proplet::learning {
namespace {

constexpr std::size_t longest_stretch = 24;
constexpr std::size_t npos = std::string_view::npos;

bool are_alike(char32_t a, char32_t b) { return a == b || (is_letter(a) && is_letter(b)); }

/// The length of the run of letters, of digits or of one mark that the classes start with.
std::size_t run_length(const auto& begin, const auto& end) {
  return static_cast<std::size_t>(
      std::find_if(begin, end, [&](char32_t c) { return !are_alike(c, *begin); }) - begin);
}

/// A stretch between spaces, as the question about a sentence's end sees it.
struct Chunk {
  Key word = 0;     // folded
  Key core = 0;     // without the marks at its ends
  Key shape = 0;    // with runs counted up to two
  Key opening = 0;  // its marks before the core, and the class of what follows
  Key closing = 0;  // its marks after the core
  std::size_t core_length = 0;

  explicit Chunk(std::string_view text) {
    thread_local Letters letters;
    letters.read(text);
    const std::u32string_view classes = letters.classes;
    const auto begin = static_cast<std::size_t>(std::ranges::find_if_not(classes, is_mark) - classes.begin());
    std::size_t end = classes.size();
    while (end > 0 && is_mark(classes[end - 1])) --end;
    word = key_of(0, letters.folded);
    core_length = end - std::min(begin, end);
    core = key_of(0, std::u32string_view(letters.folded).substr(begin, core_length));
    shape = shape_of(classes, 2);
    opening = shape_of(classes.substr(0, begin + 1), 2);
    closing = shape_of(classes.substr(end), 3);
  }
};

std::string_view take_last_chunk(std::string_view& text) {
  const std::string_view near = text.substr(text.size() - std::min(text.size(), 4 * longest_stretch));
  const std::string_view chunk = near.substr(near.rfind(' ') + 1);
  text.remove_suffix(std::min(chunk.size() + 1, text.size()));
  return chunk;
}

std::string_view take_first_chunk(std::string_view& text) {
  const std::string_view near = text.substr(0, 4 * longest_stretch);
  const std::string_view chunk = near.substr(0, near.find(' '));
  text.remove_prefix(std::min(chunk.size() + 1, text.size()));
  return chunk;
}

std::size_t size_class(std::size_t size) { return std::min<std::size_t>(std::bit_width(size), 8); }

}  // namespace

std::optional<bool> is_sure_cut(std::u32string_view classes, std::size_t place) {
  const char32_t before = classes[place - 1];
  const char32_t after = classes[place];
  if (are_alike(before, after) && (is_letter(before) || before == '0')) return false;
  const auto is_dash = [](char32_t c) { return c == U'–' || c == U'—' || c == U'―'; };
  if (is_dash(before) || is_dash(after)) return before != after;
  return std::nullopt;
}

void SentenceQuestions::ask_cut(prose::Span chunk, prose::Span token, Question& question) const {
  const std::size_t place = token.end;
  const std::size_t from = place - std::min(place - chunk.begin, longest_stretch);
  const std::size_t ahead = std::min(chunk.end - place, longest_stretch);
  const std::u32string_view left = folded_.substr(from, place - from);
  const std::u32string_view right = folded_.substr(place, ahead);
  const std::u32string_view left_classes = classes_.substr(from, place - from);
  const std::u32string_view right_classes = classes_.substr(place, ahead);

  // The runs on both sides, and each with the one beyond it.
  const std::size_t back = run_length(left_classes.rbegin(), left_classes.rend());
  const std::size_t back_two = back + run_length(left_classes.rbegin() + back, left_classes.rend());
  const std::size_t on = run_length(right_classes.begin(), right_classes.end());
  const std::size_t on_two = on + run_length(right_classes.begin() + on, right_classes.end());

  const Key pair = key_of(0, left_classes.back(), right_classes.front());
  const Key open_token = key_of(0, last(left, place - token.begin));
  const Key open_shape = shape_of(last(left_classes, place - token.begin));
  const Key rest_shape = shape_of(right_classes);
  const bool is_last = chunk.end + 1 >= folded_.size();
  const bool only_marks_follow = std::ranges::all_of(right_classes, is_mark);
  const char32_t next_class = is_last ? 0 : classes_[chunk.end + 1];
  const auto kind = [](char32_t c) { return is_mark(c) ? U'.' : is_letter(c) ? U'a' : c; };
  const Key kinds = key_of(0, kind(left_classes.back()), kind(right_classes.front()));

  // A number parts from the few words that a treebank shows, as in "10am". A name such as "Bmp4" stays whole.
  if (!is_mark(left_classes.back()) && !is_mark(right_classes.front()) && left_classes.back() != 'W' &&
      right_classes.front() != 'W') {
    const bool number_leads = left_classes.back() == '0';
    const Key word = key_of(0, number_leads, number_leads ? first(right, on) : last(left, back));
    const Key capitals = shape_of(number_leads ? first(right_classes, on) : last(left_classes, back));
    question.ask(Question::cut_at_number,
                 {key_of(30, word, open_shape), key_of(31, word, capitals, open_shape, rest_shape),
                  key_of(32, word, capitals, open_shape), key_of(33, open_token, right)});
    return;
  }

  // An address on the web or for e-mail has marks of every kind inside it.
  constexpr std::size_t address_start = 40;
  const std::u32string_view start =
      folded_.substr(token.begin, std::min(chunk.end - token.begin, address_start));
  const int address = start.find(U"://") != npos || start.starts_with(U"www.") ? 2 : start.find('@') != npos;
  const bool is_in_address = address != 0 && !is_mark(classes_[token.begin]);

  const bool is_in_script = left_classes.back() == 'W' && right_classes.front() == 'W';
  question.ask(is_in_script ? Question::cut_in_script : Question::cut_at_mark,
               {
                   key_of(1, kinds),
                   key_of(2, pair),
                   key_of(3, kind(left_classes.back()), right_classes.front()),
                   key_of(4, left_classes.back(), kind(right_classes.front())),
                   key_of(5, last(left_classes, 2), first(right_classes, 2)),
                   key_of(6, last(left_classes, 3), first(right_classes, 1)),
                   key_of(7, last(left_classes, 1), first(right_classes, 3)),
                   key_of(8, last(left, 1), first(right, 1)),
                   key_of(9, last(left, 2), first(right, 1)),
                   key_of(10, last(left, 1), first(right, 2)),
                   key_of(11, last(left, back), right_classes.front()),
                   key_of(12, left_classes.back(), first(right, on)),
                   key_of(13, last(left, back_two), kind(right_classes.front())),
                   key_of(14, kind(left_classes.back()), first(right, on_two)),
                   key_of(15, last(left, back), first(right, on_two)),
                   key_of(16, last(left, back_two), first(right, on)),
                   key_of(17, last(left_classes, back), first(right_classes, on_two)),
                   key_of(18, last(left_classes, back_two), first(right_classes, on)),
                   key_of(19, open_token, right_classes.front(), is_last),
                   key_of(20, open_shape, rest_shape),
                   key_of(21, open_shape, right_classes.front()),
                   key_of(22, left_classes.back(), rest_shape, is_last),
                   key_of(23, shape_of(left_classes), rest_shape),
                   key_of(24, right_classes.front(), is_last, only_marks_follow),
                   key_of(25, shape_of(last(left_classes, place - token.begin), 4), rest_shape, next_class),
                   key_of(26, is_in_address, address, only_marks_follow),
                   key_of(27, is_in_address, right_classes.front(), only_marks_follow),
                   key_of(28, left_classes.back(), place - token.begin == 1, only_marks_follow),
                   key_of(29, left, right),
               });
}

void SentenceQuestions::ask_expansion(prose::Span token, std::size_t expansion, Question& question) const {
  const std::u32string_view folded = folded_.substr(token.begin, token.end - token.begin);
  std::u32string_view before = last(folded_.substr(0, token.begin), longest_stretch);
  std::u32string_view after = first(folded_.substr(token.end), longest_stretch);
  if (before.ends_with(' ')) before.remove_suffix(1);
  if (after.starts_with(' ')) after.remove_prefix(1);
  before.remove_prefix(before.rfind(' ') + 1);
  after = after.substr(0, after.find(' '));
  const std::u32string_view classes = classes_.substr(token.begin, token.end - token.begin);
  question.ask(Question::expansion,
               {key_of(40, expansion), key_of(41, folded), key_of(42, expansion, shape_of(classes)),
                key_of(43, expansion, last(folded, 3)), key_of(44, expansion, last(folded, 5)),
                key_of(45, expansion, before), key_of(46, expansion, after),
                key_of(47, std::ranges::any_of(classes, is_mark))});
}

void ask_sentence_end(std::string_view paragraph, prose::Span sentence, Question& question) {
  constexpr std::size_t sight = 256;
  std::string_view before = paragraph.substr(sentence.begin, sentence.end - sentence.begin);
  std::string_view after = paragraph.substr(std::min(sentence.end + 1, paragraph.size()));
  std::string_view whole = before;
  const std::string_view recent = before.substr(before.size() - std::min(before.size(), sight));
  const std::size_t length = size_class(before.size());
  const std::size_t rest = size_class(after.size());
  const std::size_t opened = recent.find_last_of("()");
  const bool in_brackets = opened != npos && recent[opened] == '(';

  const Chunk left(take_last_chunk(before));
  const Chunk right(take_first_chunk(after));
  const Key border = key_of(0, left.closing, right.opening);
  question.ask(Question::sentence_end,
               {key_of(50, border), key_of(51, left.word), key_of(52, right.core, right.opening),
                key_of(53, left.shape, right.shape), key_of(54, left.word, right.opening),
                key_of(55, right.core, border)});
  // Between two plain words in lower case, the rest would take much time and tell little.
  static const Key plain = key_of(0, Chunk("a").closing, Chunk("a").opening);
  if (border == plain) return;

  const Chunk far_left(take_last_chunk(before));
  const Chunk far_right(take_first_chunk(after));
  const Chunk start(take_first_chunk(whole));
  question.features.insert(
      question.features.end(),
      {key_of(56, left.closing), key_of(57, right.opening), key_of(58, left.word, right.word),
       key_of(59, border, length), key_of(60, border, rest), key_of(61, border, length, rest),
       key_of(62, border, in_brackets), key_of(63, border, far_left.shape, left.shape),
       key_of(64, border, right.shape, far_right.shape), key_of(65, border, far_left.word),
       key_of(66, border, far_right.core), key_of(67, border, start.core), key_of(68, border, start.opening),
       key_of(69, far_left.word, left.word), key_of(70, right.word, far_right.core, right.opening),
       key_of(71, border, left.shape, std::min<std::size_t>(left.core_length, 6)),
       key_of(72, right.opening, left.core), key_of(73, border, length, left.shape),
       key_of(74, border, static_cast<unsigned char>(paragraph.back()) == '.')});
}

}  // namespace proplet::learning
