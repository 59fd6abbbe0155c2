#pragma once

#include <proplet/query.hpp>

namespace proplet::statements {

/// The text of a query for the matches that one row of a count has counted.
std::string group_query(const Statement& count, const std::vector<Column>& columns, const Row& row);

}  // namespace proplet::statements
