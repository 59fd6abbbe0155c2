#!/usr/bin/env bash
# A first look at PropletDB. `./dev demo` runs this in a scratch folder, with proplet on the PATH.
# shellcheck disable=SC2016 # each $name is a variable of the query, not of the shell
set -euo pipefail

# show COMMENT COMMAND-LINE
show() {
  printf '\n# %s\n$ %s\n' "$1" "$2"
  eval "$2"
}

# ask COMMENT QUERY [FORMAT]
ask() { show "$1" "proplet query bank '$2' --format ${3:-table}"; }

show 'Parse a folder of English text into a new Word Bank.' 'proplet load bank examples/texts --grammar english-ud'
ask 'Each word is now a proplet: attributes, with links to other proplets.' '[verb: give]'
ask 'A concordance of "mill".' '[noun: mill]' kwic
ask 'Who buys what?' '$v[verb: buy, arg: $who $what] select $who.sur, $what, $v.text'
ask 'Which adjectives go with which nouns?' \
  '[noun: $noun, mdr: $adj] [adj: $adj, rel: amod] count by $noun, $adj limit 5'
show 'Ask in English. The answer names its evidence.' "proplet ask bank 'Who built the mill?' --why"
show 'A treebank in CoNLL-U loads the same way.' 'proplet load bank examples/sample.conllu'
ask 'Where does "eat" have no object?' '$v[verb: eat] not [head: $v, rel: obj] select $v.sent_id, $v.text'
show 'The grammar english hears by rules, into another bank.' \
  "proplet hear story 'The dogs which Mary fed barked. Bob ate an apple, Jim a pear, and Bill a peach.'"
show 'The same queries work there.' "proplet query story '[verb: feed, arg: \$who #, mdd: \$whom]' --format table"
show 'Change a core value.' "proplet query story '[noun: \$n, core: dog] set \$n.core = wolf'"
show 'Speech comes from the proplets, not from the stored text.' 'proplet speak story'
show 'Tell a bank things, and ask it.' "proplet talk house 'Anna picked up the key.' 'Then she walked to the garden.' \\
    'Where is the key?' 'Is Anna in the kitchen?' --why"
show 'It infers from what holds in general.' \
  "proplet talk house 'Every farmer who owns a donkey feeds it.' 'Pedro is a farmer.' 'He owns a gray donkey.'"
show 'The evidence has the rule too.' "proplet ask house 'What does Pedro feed?' --why"
printf '\nGo on with docs/tutorial.md, build/proplet --help, or in a browser: build/proplet serve BANK\n'
