#pragma once

// All of PropletDB. The functions here copy the text that they are given, and may run on any thread. Failures
// are thrown as proplet::Error.

#include <iostream>  // so that a first program can print without more
#include <proplet/complete.hpp>
#include <proplet/corpus.hpp>
#include <proplet/dialogue.hpp>
#include <proplet/grammar.hpp>
#include <proplet/hear.hpp>
#include <proplet/lift.hpp>
#include <proplet/output.hpp>
#include <proplet/query.hpp>
#include <proplet/shards.hpp>
#include <proplet/speak.hpp>
#include <proplet/think.hpp>
#include <proplet/train.hpp>
#include <proplet/upkeep.hpp>
#include <proplet/word_bank.hpp>

namespace proplet {

/// Parses statements separated by `;`. `file` names the text's file in messages.
std::vector<Statement> prepare_all(std::string_view text, const std::string& file = {},
                                   QueryLanguage language = QueryLanguage::proplet);
/// Parses exactly one statement.
Statement prepare(std::string_view text, QueryLanguage language = QueryLanguage::proplet);

/// Runs the statements in turn, and returns the result of the last.
Result query(WordBank& bank, std::string_view text, const QueryOptions& options = {});
/// The same, for statements that only read.
Result query(const Snapshot& snapshot, std::string_view text, const QueryOptions& options = {});

}  // namespace proplet
