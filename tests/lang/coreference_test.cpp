// Which nouns of a text refer to the same thing.

#include "tests/lang/coreference_support.hpp"

namespace proplet::testing {
namespace {

TEST_CASE("the book's examples 60 to 81") {
  CHECK(references("Julia ate an apple. Then Julia took a nap.") == "Julia>Julia");
  CHECK(references("Julia ate an apple. Then she took a nap.") == "she>Julia");
  CHECK(references("John shaved John.").empty());
  CHECK(references("John shaved himself.") == "himself>John");
  CHECK(references("The man washed his hands, clipped his nails, and shaved himself.") ==
        "his>man his>man himself>man");
  CHECK(references("That Mary had found the answer pleased her.") == "her>Mary");
  CHECK(references("She knew that Mary had found the answer.").empty());
  CHECK(references("That she had found the answer pleased Mary.") == "she>Mary");
  CHECK(references("Mary knew that she had found the answer.") == "she>Mary");
  CHECK(references("Every farmer who owns a donkey beats it.") == "it>donkey");
  CHECK(references("She was kissed by the man who loves the woman.").empty());
  CHECK(references("The man who loves her kissed the woman.") == "her>woman");
  CHECK(references("The woman was kissed by the man who loves her.") == "her>woman");
  CHECK(references("When Mary returned she kissed John.") == "she>Mary");
  CHECK(references("She kissed John when Mary returned.").empty());
  CHECK(references("When she returned Mary kissed John.") == "she>Mary");
  CHECK(references("Mary kissed John when she returned.") == "she>Mary");
  CHECK(references("When Mary returned John kissed her.") == "her>Mary");
  CHECK(references("John kissed her when Mary returned.").empty());
  CHECK(references("When she returned John kissed Mary.") == "she>Mary");
  CHECK(references("John kissed Mary when she returned.") == "she>Mary");
  CHECK(references("The man who deserves it will get the prize he wants.") == "it>prize he>man");
}

TEST_CASE("a reflexive refers within its clause, and a plain pronoun does not") {
  CHECK(references("Tom wants to wash himself.") == "himself>Tom");
  CHECK(references("Tom asked Fred to wash himself.") == "himself>Fred");
  CHECK(references("Tom promised Fred to wash himself.") == "himself>Tom");
  CHECK(references("Tom asked Fred to wash him.") == "him>Tom");
  CHECK(references("Tom said that Fred hurt himself.") == "himself>Fred");
  CHECK(references("Tom showed Anna herself.") == "herself>Anna");
  CHECK(references("Tom saw a picture of himself.") == "himself>Tom");
  CHECK(references("The boy who hurt himself cried.") == "himself>boy");
  CHECK(references("Tom and Anna love each other.") == "each other>Tom+Anna");
  CHECK(references("Tom slept. Fred saw him.") == "him>Tom");
  CHECK(references("Tom slept. He saw him.") == "He>Tom");
  CHECK(references("Tom is afraid of him.").empty());
  CHECK(references("The man whom he saw left.").empty());
  CHECK(references("Tom took the dog with him.") == "him>Tom");
  CHECK(references("Bob bought an apple and Jim his pear.") == "his>Jim");
  CHECK(references("Anna slept. She knew that Anna had left.") == "Anna>Anna");
}

TEST_CASE("a pronoun agrees with its antecedent") {
  CHECK(references("The king met the queen. She smiled at him. He gave her his ring.") ==
        "She>queen him>king He>king her>queen his>king");
  CHECK(references("The teacher opened the door. It creaked. She left.") == "It>door She>teacher");
  CHECK(references("The girls saw a boy. He greeted them.") == "He>boy them>girl");
  CHECK(references("Sumit saw Tom. He slept.") == "He>Sumit");
  CHECK(references("Sumit saw Anna. She slept.") == "She>Sumit");
  CHECK(references("Sumit left. He slept. She woke.") == "He>Sumit");
  CHECK(references("Sumit bought a ball. It rolled.") == "It>ball");
  CHECK(references("Fido barked. It slept.") == "It>Fido");
  CHECK(references("The dog barked. He was hungry.") == "He>dog");
  CHECK(references("Anna slept. It fell.").empty());
  CHECK(references("Someone knocked. He left.") == "He>someone");
  CHECK(references("If someone is hungry, they eat.") == "they>someone");
  CHECK(references("A dog barked. It is raining.").empty());
  CHECK(references("I washed myself. You saw me. We left.").empty());
}

TEST_CASE("a pronoun prefers recent sentences and subjects, and links to the first mention") {
  CHECK(references("Tom slept. Fred woke. He left.") == "He>Fred");
  CHECK(references("Tom met Fred. He smiled. Then he left.") == "He>Tom he>Tom");
  CHECK(references("Tom slept. Anna woke. Sue sang. He left.") == "He>Tom");
  CHECK(references("Tom left. When he returned, Fred slept.") == "he>Tom");
  CHECK(references("Tom slept. Anna sang. When he woke, Tom left.") == "he>Tom Tom>Tom");
  CHECK(references("Anna and Tom went to the park. Then they left. They slept. She woke.") ==
        "they>Anna+Tom They>Anna+Tom She>Anna");
  CHECK(references("Anna slept. Anna and the cats left. They ran.") == "Anna>Anna They>Anna+cat");
  CHECK(references("Who slept? He woke.").empty());
  CHECK(references("Who washed himself? He woke.") == "himself>who");
  CHECK(references("Which dog barked? The dog slept.").empty());
}

TEST_CASE("a name refers to an earlier name that has all its parts") {
  CHECK(references("Tom Miller came. Anna slept. Miller left. Tom returned.") == "Miller>Tom Tom>Tom");
  CHECK(references("Tom Miller came. Tom Baker came. Tom Miller left.") == "Tom>Tom");
  CHECK(references("Tom Miller came. Miller sat. Mrs. Miller came. Mr. Miller left.") ==
        "Miller>Tom Mr.>Tom");
  CHECK(references("Tom Miller came. Miller sat. She left.") == "Miller>Tom");
  CHECK(references("Tom slept. Tom shaved Tom. Tom left.") == "Tom>Tom Tom>Tom");
  CHECK(references("Tom and Fred shaved Fred and Tom.") == "Fred>Fred Tom>Tom");
}

TEST_CASE("a definite phrase refers to a noun that has all its modifiers") {
  CHECK(references("The young girl slept. The blonde girl sang. The young girl woke.") == "girl>girl");
  CHECK(references("The young girl slept. The blonde girl sang. The girl woke.") == "girl>girl2");
  CHECK(references("A girl slept. A young girl sang. The girl woke.") == "girl>girl");
  CHECK(references("A girl slept. The young girl sang.").empty());
  CHECK(references("A girl slept. The girls sang. A girl woke.").empty());
  CHECK(references("A big red ball fell. The red ball rolled.") == "ball>ball");
  CHECK(references("Anna opened the kitchen door. The garden door fell. The kitchen door fell.") ==
        "door>door");
  CHECK(references("Tom's dog barked. Anna's dog slept. His dog ran.") == "His>Tom dog>dog");
  CHECK(references("The box of chocolates fell. The box broke. The box of chocolates is red.") == "box>box");
  CHECK(references("Anna bought a box of chocolates. The box is red.") == "box>box");
  CHECK(references("The roof of the house fell. The roof broke.") == "roof>roof");
  CHECK(references("The man who left is tall. The man who stayed is short.").empty());
  CHECK(references("The dog chased the dog.").empty());
}

TEST_CASE("a definite phrase passes over what an absolute sentence only supposes") {
  CHECK(references("A dog is an animal. The dog is tired. The animal slept.").empty());
  CHECK(references("A dog is an animal. It barks.") == "It>dog");
  CHECK(references("A dog barked. A dog is an animal. The dog is tired.") == "dog>dog");
  CHECK(references("If it rains, the street is wet. The street is long.") == "street>street");
  CHECK(references("If a farmer owns a donkey, the farmer is rich. The farmer slept.") == "farmer>farmer");
}

TEST_CASE("a predicate noun stands for its subject") {
  CHECK(references("Pedro is a farmer. The farmer slept. She woke.") == "farmer>Pedro");
  CHECK(references("Pedro is a farmer. He slept.") == "He>Pedro");
  CHECK(references("Lily is a swan. It is white.") == "It>Lily");
  CHECK(references("Pedro is not a farmer. The farmer slept.").empty());
  CHECK(references("A farmer came. Pedro is the farmer.").empty());
  CHECK(references("A farmer came. Who is the farmer?") == "farmer>farmer");
}

TEST_CASE("a known name may be in lower case") {
  CHECK(references("Gertrude is a mouse. What is gertrude afraid of?") == "gertrude>Gertrude");
  CHECK(references("Sumit is tired. Where will sumit go?") == "sumit>Sumit");
  CHECK(references("then mary left. Mary slept.") == "Mary>Mary");
  CHECK(references("bill went to the park. Anna paid the bill. Bill left.") == "Bill>Bill");
  CHECK(references("lily is a swan. Tom saw lily.") == "lily>Lily");
  CHECK(references("Élodie slept. Tom saw élodie.") == "élodie>Élodie");
}

TEST_CASE("a name in lower case keeps its surface") {
  const Proplet name = best_of(parse(english_grammar(), "then mary left")).front().proplets.at(1);
  CHECK(name.core == "Mary");
  CHECK(name.values("sur").front().text == "mary");
}

bool is_absolute(std::string_view text) {
  const std::vector<Proplet> proplets = best_of(parse(english_grammar(), text)).front().proplets;
  const auto count = std::ranges::count(proplets, Mode::absolute, &Proplet::mode);
  CHECK((count == 0 || count == std::ssize(proplets)));
  return count > 0;
}

TEST_CASE("generic and conditional statements are absolute, unless they are loaded") {
  for (const std::string_view text :
       {"Every dog barked.", "Everyone slept.", "All cats are animals.", "Tom fed each cat.",
        "A dog is an animal.", "No dog flies.", "Mice are afraid of wolves.", "Water is wet.",
        "Birds can fly.", "Dogs do not fly.", "If Tom left, Anna slept.", "Tom sleeps whenever it rains.",
        "When it rains, Tom sleeps."})
    CHECK_MESSAGE(is_absolute(text), text);
  for (const std::string_view text :
       {"A dog barked.", "A dog is barking.", "A dog has barked.", "The dog barks.", "Tom is a farmer.",
        "Two dogs bark.", "Some dogs bark.", "A cat is on the mat.", "Does every dog bark?",
        "Tom's dogs bark.", "When it rained, Tom slept.", "Tom said that every dog barked."})
    CHECK_MESSAGE(!is_absolute(text), text);
  ScratchCorpus corpus;
  corpus.add("Every dog barks.", "a.txt");
  CHECK(sentences_in(corpus.bank).front().proplets.front().mode == Mode::episodic);
}

TEST_CASE("a grammar can add to the sorts, and is told what is wrong with one") {
  const TemporaryFolder folder;
  const auto with = [&](const std::string& lines) {
    write_file(folder / "mine.lag", "grammar hear\ninclude english\n" + lines);
    return Grammar::load((folder / "mine.lag").string());
  };
  const std::string text = "The pilot met Tom. He smiled.";
  CHECK(references(text) == "He>pilot");
  CHECK(references_in(best_of(parse(with("sort female\n  common {pilot}\n"), text))) == "He>Tom");
  const auto refuses = [&](const std::string& lines, const char* cause) {
    CHECK_THROWS_WITH_AS(with(lines), doctest::Contains(cause), Error);
  };
  refuses("sort tall\n", "indented lines");
  refuses("sort tall\n  comon\n", "no sort comon");
  refuses("sort male\n  person\n", "declared before it");
  refuses("sort tall\n  uncle:male\n", "before the colon");
  refuses("sort tall\n  [sem: (a b)?]\n", "mine.lag:4");
  refuses("anaphor he male\n", "expected anaphor SORT takes SORT");
}

}  // namespace
}  // namespace proplet::testing
