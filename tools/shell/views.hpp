#pragma once

// Parts of a bank on standard output, in bracket notation, with all else as comments.

#include <proplet/word_bank.hpp>

namespace proplet::tools::shell {

void print_token_line(const Snapshot& snapshot, const std::string& core, std::uint64_t most_members);
/// `id` is a sent_id, else a sentence number, or `@` and a proposition number.
void print_sentence(const Snapshot& snapshot, const std::string& id);
void print_attributes(const Snapshot& snapshot);

}  // namespace proplet::tools::shell
