// Run by the build: turns WordNet's database files into the text that dictionary.hpp describes.
// Usage: compile_wordnet FOLDER OUTPUT

#include <algorithm>
#include <array>
#include <cctype>
#include <fstream>
#include <iostream>
#include <map>
#include <set>
#include <sstream>
#include <string>
#include <vector>

#include "lang/lexicon/words/dictionary.hpp"

namespace {

using proplet::words::Dictionary;

struct WordClass {
  const char* name;
  char digit;  // in a sense key
};
constexpr std::array<WordClass, 4> word_classes = {
    {{"noun", '1'}, {"verb", '2'}, {"adj", '3'}, {"adv", '4'}}};

// WordNet's lexicographer files, by number.
constexpr std::array fields = {"adj.all",          "adj.pert",           "adv.all",
                               "noun.Tops",        "noun.act",           "noun.animal",
                               "noun.artifact",    "noun.attribute",     "noun.body",
                               "noun.cognition",   "noun.communication", "noun.event",
                               "noun.feeling",     "noun.food",          "noun.group",
                               "noun.location",    "noun.motive",        "noun.object",
                               "noun.person",      "noun.phenomenon",    "noun.plant",
                               "noun.possession",  "noun.process",       "noun.quantity",
                               "noun.relation",    "noun.shape",         "noun.state",
                               "noun.substance",   "noun.time",          "verb.body",
                               "verb.change",      "verb.cognition",     "verb.communication",
                               "verb.competition", "verb.consumption",   "verb.contact",
                               "verb.creation",    "verb.emotion",       "verb.motion",
                               "verb.perception",  "verb.possession",    "verb.social",
                               "verb.stative",     "verb.weather",       "adj.ppl"};

struct Entry {
  unsigned count = 0;
  std::map<std::string, unsigned> weights_by_marks;
  std::set<std::string> forms;
};
using Key = std::pair<std::string, std::string>;  // word and class

std::ifstream open(const std::string& path) {
  std::ifstream file(path);
  if (!file) throw std::runtime_error("cannot read " + path);
  return file;
}

std::string lower(std::string word) {
  for (char& c : word) c = static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
  return word;
}

std::string two_digits(std::size_t number) { return (number < 10 ? "0" : "") + std::to_string(number); }

std::string digits_of_place(std::size_t place) {
  std::string digits(Dictionary::place_digits, '0');
  for (auto digit = digits.rbegin(); digit != digits.rend(); ++digit, place /= Dictionary::place_base)
    *digit = static_cast<char>('0' + place % Dictionary::place_base);
  if (place > 0) throw std::runtime_error("there are too many bytes for the digits of a place");
  return digits;
}

/// For the first field of each line, where the first such line is.
std::string hash_table(std::string_view lines) {
  std::map<std::string_view, std::size_t> firsts;
  for (std::size_t at = 0; at < lines.size(); at = lines.find('\n', at) + 1)
    firsts.try_emplace(lines.substr(at, lines.find('\t', at) - at), at);
  std::vector<std::size_t> slots(2 * firsts.size() + 1);
  for (const auto& [key, place] : firsts) {
    std::size_t slot = Dictionary::hash(key) % slots.size();
    while (slots[slot] != 0) slot = (slot + 1) % slots.size();
    slots[slot] = place + 1;
  }
  std::string table;
  for (const std::size_t place : slots) table += digits_of_place(place);
  return table;
}

class NounHierarchy {
 public:
  using Id = std::size_t;  // of a synset, in WordNet's files

  void add_hypernym(Id synset, Id hypernym) { synsets_[synset].hypernyms.push_back(hypernym); }
  void add_member(Id synset, const std::string& word, unsigned count) {
    synsets_[synset].members.push_back({word, count});
  }

  void read_sense_order(std::ifstream file) {
    for (std::string line; std::getline(file, line);) {
      if (line.starts_with(' ')) continue;
      std::istringstream fields(line);
      std::string lemma;
      std::string skipped;
      std::size_t pointers = 0;
      fields >> lemma >> skipped >> skipped >> pointers;
      for (; pointers > 0; --pointers) fields >> skipped;
      fields >> skipped >> skipped;
      // The file has one line for "turkey" and "Turkey", but each has a first sense of its own.
      for (Id id = 0; fields >> id;) {
        for (const Member& member : synsets_.at(id).members) {
          if (lower(member.word) == lemma) senses_[spaced(member.word)].push_back(&member);
        }
      }
    }
  }

  struct Text {
    std::string index;
    std::string synsets;
  };
  [[nodiscard]] Text write() {
    lay_out();
    Text text;
    for (const auto& [id, synset] : synsets_) {
      for (const Id hypernym : synset.hypernyms) text.synsets += digits_of_place(synsets_.at(hypernym).place);
      for (const Member& member : synset.members) text.synsets += '\t' + spaced(member.word);
      text.synsets += '\n';
    }
    for (const auto& [noun, senses] : senses_) {
      unsigned uses = 0;
      for (const Member* sense : senses) uses += sense->count;
      for (const Member* sense : senses) {
        if (sense == senses.front() || 6 * sense->count >= uses) text.index += digits_of_place(sense->place);
      }
    }
    return text;
  }

 private:
  struct Member {
    std::string word;
    unsigned count = 0;
    std::size_t place = 0;
  };
  struct Synset {
    std::vector<Id> hypernyms;
    std::vector<Member> members;
    std::size_t place = 0;
  };

  static std::string spaced(std::string word) {
    std::ranges::replace(word, '_', ' ');
    return word;
  }

  void lay_out() {
    std::size_t place = 0;
    for (auto& [id, synset] : synsets_) {
      synset.place = place;
      place += synset.hypernyms.size() * Dictionary::place_digits + 1;
      for (Member& member : synset.members) {
        member.place = place;
        place += member.word.size() + 1;
      }
    }
  }

  std::map<Id, Synset> synsets_;
  std::map<std::string, std::vector<const Member*>> senses_;  // by noun, the commonest first
};

class Compiler {
 public:
  explicit Compiler(const std::string& folder) {
    read_counts(open(folder + "/cntlist.rev"));
    for (const WordClass& word_class : word_classes) {
      std::ifstream synsets = open(folder + "/data." + word_class.name);
      // The licence at the top is indented.
      for (std::string line; std::getline(synsets, line);) {
        if (!line.starts_with(' ')) read_synset(std::istringstream(line), word_class);
      }
      read_forms(open(folder + "/" + word_class.name + ".exc"), word_class.name);
    }
    nouns_.read_sense_order(open(folder + "/index.noun"));
  }

  void write(std::ostream& out) {
    std::string words;
    for (const std::string& line : lines()) words += line + '\n';
    const auto [index, synsets] = nouns_.write();
    const std::string table = hash_table(words);
    out << words.size() << ' ' << table.size() << ' ' << index.size() << '\n'
        << words << table << index << synsets;
  }

 private:
  [[nodiscard]] std::set<std::string> lines() const {
    std::set<std::string> lines;
    for (const auto& [key, entry] : entries_) {
      std::string line = key.first + '\t' + key.second + '\t' + std::to_string(entry.count) + '\t';
      for (const auto& [marks, weight] : entry.weights_by_marks)
        line += std::to_string(weight) + ':' + marks + ' ';
      line += '\t';
      for (const std::string& form : entry.forms) {
        line += form + ' ';
        lines.insert(form + "\t>" + key.second + '\t' + key.first);
      }
      lines.insert(line);
    }
    return lines;
  }

  void read_counts(std::ifstream file) {
    std::string key;
    for (unsigned sense = 0, count = 0; file >> key >> sense >> count;) {
      const std::size_t digit = key.find('%') + 1;
      if (key[digit] == '5') key[digit] = '3';  // a satellite is an adjective
      counts_[key.substr(0, digit + std::string_view("1:05:00").size())] += count;
    }
  }

  void read_synset(std::istringstream line, const WordClass& word_class) {
    const bool is_noun = word_class.digit == '1';
    std::string skipped;
    NounHierarchy::Id synset = 0;
    std::size_t field = 0;
    std::size_t size = 0;
    line >> synset >> field >> skipped >> std::hex >> size;
    std::vector<std::pair<std::string, std::size_t>> members(size);
    for (auto& [word, id] : members) line >> word >> id;
    bool is_instance = false;
    line >> std::dec >> size;
    for (std::string pointer; size > 0; --size) {
      NounHierarchy::Id target = 0;
      line >> pointer >> target >> skipped >> skipped;
      if (is_noun && pointer.starts_with('@')) nouns_.add_hypernym(synset, target);
      is_instance |= pointer == "@i";
    }
    std::vector<std::string> marks(members.size(), fields.at(field));
    if (word_class.digit == '2') line >> size;
    for (std::size_t frame = 0, member = 0; size > 0; --size) {
      line >> skipped >> std::dec >> frame >> std::hex >> member;
      for (std::size_t i = 0; i < members.size(); ++i) {
        if (member == 0 || member == i + 1) marks[i] += ',' + std::to_string(frame);
      }
    }
    if (!line) throw std::runtime_error("cannot understand the line: " + line.str());

    for (std::size_t i = 0; i < members.size(); ++i) {
      const std::string word = members[i].first.substr(0, members[i].first.find('('));
      const auto counted = counts_.extract(lower(word) + '%' + word_class.digit + ':' + two_digits(field) +
                                           ':' + two_digits(members[i].second));
      const unsigned count = counted ? counted.mapped() : 0;
      if (is_noun) nouns_.add_member(synset, word, count);
      if (word.find('_') != std::string::npos) continue;
      Entry& entry = entries_[{word, is_instance ? "name" : word_class.name}];
      entry.count += count;
      // A sense that was never seen still counts for a little.
      if (word_class.digit <= '2' && !is_instance) entry.weights_by_marks[marks[i]] += 3 * count + 1;
    }
  }

  void read_forms(std::ifstream file, const std::string& word_class) {
    for (std::string line; std::getline(file, line);) {
      std::istringstream words(line);
      std::string form;
      words >> form;
      for (std::string word; words >> word;) {
        const auto entry = entries_.find({word, word_class});
        if (entry != entries_.end() && form != word && form.find('_') == std::string::npos)
          entry->second.forms.insert(form);
      }
    }
  }

  std::map<std::string, unsigned> counts_;  // by the start of the sense key
  std::map<Key, Entry> entries_;
  NounHierarchy nouns_;
};

}  // namespace

int main(int argc, char** argv) {
  try {
    if (argc != 3) throw std::runtime_error("usage: compile_wordnet FOLDER OUTPUT");
    Compiler compiler(argv[1]);
    std::ofstream out(argv[2], std::ios::binary);
    compiler.write(out);
    if (!out.flush()) throw std::runtime_error(std::string("cannot write ") + argv[2]);
    return 0;
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
  }
}
