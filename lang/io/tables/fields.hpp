#pragma once

// What a user knows about a document, such as its title. It is stored as comments of the document's first
// sentence, where `doc.KEY` finds it.

#include <string>
#include <string_view>
#include <vector>

#include "storage/records.hpp"

namespace proplet::corpus {

/// Keys and values. A key may repeat.
using Fields = Comments;

/// Makes the name of a column or field a key that a query can spell and a comment can hold.
std::string key_for(std::string_view name);
/// Whether key_for() renames it because the name has a fixed meaning among a sentence's comments.
bool is_reserved_key(std::string_view name);
/// The value goes on one line. An empty one is left out.
void add_field(Fields& fields, const std::string& key, std::string_view value);
/// Puts the fields in place of those that have the same key, or else at the end.
void overlay(Fields& fields, const Fields& newer);
/// Gives a mapped sentence these comments, in place of any with the same keys.
void set_comments(storage::SentenceRecord& sentence, const Fields& fields);

}  // namespace proplet::corpus
