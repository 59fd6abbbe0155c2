// What one shard does of a query.

#include <fmt/core.h>

#include <proplet/shards.hpp>
#include <set>

#include "engine/plan/locality.hpp"
#include "engine/plan/planner.hpp"
#include "engine/run/execution.hpp"
#include "query/bind/binder.hpp"
#include "query/run/prepared.hpp"
#include "query/shards/part.hpp"
#include "storage/access.hpp"
#include "storage/base/ordered_jobs.hpp"

namespace proplet {
namespace {

void refuse_other_statements(const statements::Prepared& prepared) {
  using Kind = syntax::Statement::Kind;
  const syntax::Statement& statement = prepared.statement;
  const auto refuse = [&](std::string_view cause) { prepared.source->fail(statement.span, cause); };
  if (statement.explain != syntax::Statement::Explain::no)
    refuse("each shard has a plan of its own: open one as a bank to explain it");
  if (statement.kind == Kind::think)
    refuse("`think` cannot run on shards, because it may follow a token line across documents");
  if (statement.kind != Kind::match && statement.kind != Kind::select && statement.kind != Kind::count)
    refuse("this statement writes, and shards are only read");
}

std::vector<std::string> names_in(engine::Context& context,
                                  const std::vector<engine::Attribute::Source>& sources) {
  storage::Reader& reader = *context.reader;
  std::set<std::uint64_t> documents;
  for (storage::Bucket bucket = 0; const storage::SentencePage* page = reader.page_from(bucket);) {
    for (std::uint32_t i = 0; i < page->sentences(); ++i) documents.insert(page->document_of(i));
    bucket = storage::bucket_of(page->first_prn()) + 1;
    context.tick(page->sentences());
    reader.unpin();
  }
  std::set<std::string> names;
  for (const std::uint64_t number : documents) {
    for (const engine::Attribute::Source source : sources) {
      const bool is_id = source == engine::Attribute::Source::doc;
      const storage::Symbol name = is_id ? reader.document(number).id : reader.document(number).file;
      if (name != 0) names.insert(fmt::format("the {} '{}'", is_id ? "document" : "file", reader.text(name)));
    }
    context.tick(16);
    reader.unpin();
  }
  return {names.begin(), names.end()};
}

/// Which groups of a count are shown, and which values are distinct, is known only when all are added up.
void count_every_group(engine::Output& output) {
  if (output.counted) output.columns.push_back(*output.counted);
  output.counted.reset();
  output.order.clear();
  output.limit = UINT64_MAX;
}

}  // namespace

ShardOffset numbers_used(const Snapshot& shard) {
  const storage::Catalog& catalog = storage::Access::version(shard).catalog();
  return {catalog.next_prn - 1, catalog.next_sentence - 1};
}

std::string run_on_shard(const Statement& statement, const Snapshot& shard, ShardOffset before,
                         const QueryOptions& options) {
  const statements::Prepared& prepared = statements::Prepared::of(statement);
  refuse_other_statements(prepared);
  if (before.prn > max_prn - numbers_used(shard).prn || before.sent > max_prn)
    throw Error(ErrorKind::limit, fmt::format("the highest possible prn is {}", max_prn));
  const storage::Version& version = storage::Access::version(shard);
  engine::Limits limits;
  limits.start(options.cancel, options.timeout, options.memory);
  storage::Reader reader(version);
  engine::Context context(reader, limits, 0);
  binding::Bound bound =
      binding::bind(*prepared.source, prepared.statement, statements::normalised(options.parameters), reader,
                    prepared.extensions->wording, before);

  const engine::Locality locality = engine::locality_of(bound.search);
  if (locality.stray) {
    prepared.source->fail(bound.spans[*locality.stray],
                          "this pattern joins across documents, which shards cannot do: connect it to the "
                          "others by a link, or put `sent: $s` or `doc: $d` in each");
  }
  shards::PartHead head{bound.columns, bound.search.output, bound.warnings};
  head.joins_by_name = !locality.names.empty();
  if (head.joins_by_name) head.names = names_in(context, locality.names);
  std::string bytes;
  head.append_to(bytes);

  if (bound.search.output.counts) count_every_group(bound.search.output);
  const engine::Plan plan = engine::make_plan(context, bound.search, options.optimise);
  engine::Execution execution(version, limits, bound.search, plan, {storage::thread_count(options.threads)});
  engine::MemoryShare memory(limits, "a shard's rows");
  while (const std::optional<engine::RowView> row = execution.next()) {
    engine::append_cell(bytes, head.output.counts ? "" : row->key);
    engine::append_cell(bytes, row->cells);
    engine::append_cell(bytes, row->matches);
    memory.resize(bytes.capacity());
  }
  return bytes;
}

}  // namespace proplet
