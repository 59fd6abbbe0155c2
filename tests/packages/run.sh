#!/usr/bin/env bash
# Installs the packages in FOLDER outside the checkout, and does the main job with each: run.sh FOLDER PYTHON
set -euo pipefail
packages=$(realpath "$1")
python=$2
source=$(realpath "$(dirname "${BASH_SOURCE[0]}")/../..")
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

# expect TEXT COMMAND...
expect() {
  local output
  output=$("${@:2}") || { echo "FAILED: ${*:2}" && exit 1; }
  [[ $output == *"$1"* ]] || { printf 'FAILED: %s\nexpected: %s\nprinted: %s\n' "${*:2}" "$1" "$output" && exit 1; }
  echo "ok     ${*:2}" | head -n 1
}

dpkg-deb -x "$packages"/proplet_*.deb root
prefix=$scratch/root/usr
PATH=$prefix/bin:$PATH
expect libstdc++6 dpkg-deb -f "$packages"/proplet_*.deb Depends
if grep -rIlF "$source" root; then echo "FAILED: these files name the checkout" && exit 1; fi
cp "$prefix/share/doc/proplet/examples/sample.conllu" train.conllu
proplet load bank train.conllu
expect $'girl\tapple' proplet query bank "[verb: eat, arg: \$who \$what]"
proplet hear story 'Julia bought a car.'
expect Julia. proplet ask story 'Who bought a car?'
expect $'mill\tNOUN' proplet parse --grammar english-ud --format conllu 'The mill was sold in May.'
expect 'CC BY-SA 4.0' cat "$prefix/share/doc/proplet/copyright"

expect --skip-bad env MANWIDTH=100 man --warnings -M "$prefix/share/man" proplet
completed() {
  # shellcheck disable=SC1091 # the build makes it
  source "$prefix/share/bash-completion/completions/proplet"
  COMP_WORDS=("$@") COMP_CWORD=$(($# - 1))
  _proplet || true
  echo "${COMPREPLY[*]}"
}
expect 'compact complete' completed proplet comp
expect 'table tsv' completed proplet query bank --format t
expect --skip-bad completed proplet load --sk
expect train.conllu completed proplet load bank tr
expect --timeout fish -c "source '$prefix/share/fish/vendor_completions.d/proplet.fish'; complete -C 'proplet query --ti'"
zsh -n "$prefix/share/zsh/vendor-completions/_proplet"

cmake -S "$prefix/share/doc/proplet/examples" -B examples -DCMAKE_PREFIX_PATH="$prefix" >/dev/null
cmake --build examples --parallel 2 >/dev/null
expect $'eat\t1' examples/first_query
expect '[verb: bark, arg: dog, prn: 1]' examples/storage_only
for header in "$prefix"/include/proplet/*.hpp; do c++ -std=c++20 -fsyntax-only -I "$prefix/include" -x c++ - <<<"#include <proplet/${header##*/}>"; done

# Only configured: to build it would be to compile everything again.
mkdir fetching
cat >fetching/CMakeLists.txt <<END
cmake_minimum_required(VERSION 3.21)
project(fetching LANGUAGES CXX)
include(FetchContent)
FetchContent_Declare(proplet SOURCE_DIR "$source")
FetchContent_MakeAvailable(proplet)
add_executable(app "$source/examples/first_query.cpp")
target_link_libraries(app PRIVATE proplet::proplet)
foreach(unasked proplet_command proplet_tests proplet_python)
  if(TARGET \${unasked})
    message(FATAL_ERROR "\${unasked} would be built")
  endif()
endforeach()
END
expect 'Generating done' cmake -S fetching -B fetching/build

"$python" -m venv venv
venv/bin/pip install --quiet --no-index "$packages"/proplet-*.whl
expect "[('girl', 'apple')] Julia." venv/bin/python -c '
import proplet
with proplet.open("python.wb") as bank:
    bank.load("train.conllu")
    print(list(bank.query("[verb: eat, arg: \x24who \x24what] limit 1")), end=" ")
print(proplet.open("story").ask("Who bought a car?"))'
expect _core.pyi find venv -name _core.pyi
