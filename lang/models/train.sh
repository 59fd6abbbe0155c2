#!/usr/bin/env bash
# Learns the model of english-ud: train.sh PROPLET CORPORA MODEL
# CORPORA holds the English Web Treebank in ewt/, and in ewt-parts/ the ids of the documents to leave out.
set -euo pipefail
proplet=$1 corpora=$2 model=$3
[[ -d $corpora/ewt && -d $corpora/ewt-parts ]] || { echo "error: $corpora lacks ewt/ or ewt-parts/" >&2 && exit 1; }
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
export LC_ALL=C

awk '
  FILENAME ~ /-documents\.txt$/ { left_out[$1] = 1; next }
  /^# newdoc id = / { is_taken = !($5 in left_out) }
  is_taken' "$corpora"/ewt-parts/{dev,test}-documents.txt "$corpora"/ewt/*.conllu >"$scratch/train.conllu"
"$proplet" load "$scratch/bank" "$scratch/train.conllu"
python3 "$(dirname "${BASH_SOURCE[0]}")/wordnet_lexicon.py" "${WNSEARCHDIR:-/usr/share/wordnet}" >"$scratch/wordnet.tsv"

"$proplet" train "$scratch/bank" "$model" --lexicon "$scratch/wordnet.tsv" --set-aside 100 --credit \
  "Under CC BY-SA 4.0, as is its source, the Universal Dependencies English Web Treebank.
Its lexicon is from WordNet 3.0, copyright 2006 by Princeton University."
