// insert, set and delete.

#include <fmt/core.h>

#include "query/insertion.hpp"
#include "query/run/search_run.hpp"
#include "storage/base/text.hpp"
#include "storage/format/bytes.hpp"

namespace proplet::statements {
namespace {

using Source = engine::Attribute::Source;

std::string counted(std::uint64_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

/// None for the empty cell of a variable that `maybe` left empty, or that holds a plain value.
std::optional<Address> parse_id(std::string_view id) {
  const std::size_t dot = id.find('.');
  if (dot == std::string_view::npos) return std::nullopt;
  return Address{static_cast<Prn>(text::parse_integer(id.substr(0, dot)).value_or(0)),
                 static_cast<std::uint32_t>(text::parse_integer(id.substr(dot + 1)).value_or(0))};
}

void set_meta(Sentence& sentence, const std::string& key, const std::vector<Value>& values) {
  const auto has_key = [&](const std::pair<std::string, std::string>& entry) { return entry.first == key; };
  const auto position = std::ranges::find_if(sentence.meta, has_key) - sentence.meta.begin();
  std::erase_if(sentence.meta, has_key);
  if (values.empty()) return;
  std::string joined = values.front().text;
  for (std::size_t i = 1; i < values.size(); ++i) joined += ' ' + values[i].text;
  sentence.meta.emplace(sentence.meta.begin() + position, key, std::move(joined));
}

bool is_second_of(const std::string& value, std::string_view first, std::string_view second) {
  if (value != first && value != second)
    throw Error(ErrorKind::input, fmt::format("expected {} or {}", first, second));
  return value == second;
}

void assign(const Extensions& extensions, Sentence& sentence, Proplet& proplet,
            const engine::Attribute& attribute, const std::vector<Value>& values) {
  if (attribute.source == Source::core_of_kind && proplet.kind != attribute.key) {
    throw Error(ErrorKind::input,
                fmt::format("{}@{} is of the kind {}, and has no attribute {}: set its core or its kind",
                            proplet.core, to_string(proplet.address()), proplet.kind, attribute.key));
  }
  const Source source = attribute.source == Source::core_of_kind ? Source::core : attribute.source;
  const bool takes_one =
      source == Source::core || source == Source::kind || source == Source::area || source == Source::mode;
  if (takes_one && values.size() != 1)
    throw Error(ErrorKind::input, attribute.name + " takes exactly one value");
  if (source == Source::area) {
    proplet.area = is_second_of(values.front().text, "language", "context") ? Area::context : Area::language;
    return;
  }
  if (source == Source::mode) {
    proplet.mode =
        is_second_of(values.front().text, "episodic", "absolute") ? Mode::absolute : Mode::episodic;
    return;
  }
  if (sentence.treebank) extensions.check_treebank_edit(sentence, attribute.name, values);
  if (source == Source::core) {
    proplet.core = values.front().text;
  } else if (source == Source::kind) {
    proplet.kind = values.front().text;
  } else if (source == Source::meta) {
    set_meta(sentence, attribute.key, values);
  } else {
    proplet.set(attribute.name, values);
  }
}

/// For each proplet and assignment, the values of the last row that named it.
using Edits = std::map<std::pair<Address, std::size_t>, std::vector<Value>>;

Edits collect_edits(SearchRun& run) {
  const std::vector<binding::Assignment>& assignments = run.bound().assignments;
  Edits edits;
  for (Row row; run.next(row);) {
    for (std::size_t i = 0; i < assignments.size(); ++i) {
      const std::optional<Address> address = parse_id(row[assignments[i].id_column]);
      if (!address) continue;
      std::vector<Value> values;
      for (const binding::Assignment::Part& part : assignments[i].parts) {
        if (!part.column || !row[*part.column].empty())
          values.push_back(Value::plain(part.column ? row[*part.column] : part.constant));
      }
      edits[{*address, i}] = std::move(values);
    }
  }
  return edits;
}

Proplet& matched_proplet(Sentence& sentence, Address address) {
  const auto found = std::ranges::lower_bound(sentence.proplets, address.wrn, {}, &Proplet::wrn);
  if (found != sentence.proplets.end() && found->address() == address) return *found;
  storage::throw_damaged("no sentence holds the proplet " + to_string(address));
}

std::string run_set(const Prepared& prepared, SearchRun& run, Transaction& transaction) {
  const Edits edits = collect_edits(run);
  const Snapshot before = transaction.snapshot();
  std::uint64_t proplets = 0;
  for (auto edit = edits.begin(); edit != edits.end();) {
    run.limits().check();
    const Sentence stored = before.sentence(edit->first.first.prn).value_or(Sentence());
    Sentence sentence = stored;
    Prn last_prn = edit->first.first.prn;
    for (const Proplet& proplet : sentence.proplets) last_prn = std::max(last_prn, proplet.prn);
    for (Address last; edit != edits.end() && edit->first.first.prn <= last_prn; ++edit) {
      const auto [address, index] = edit->first;
      const binding::Assignment& assignment = run.bound().assignments[index];
      proplets += address != std::exchange(last, address) ? 1 : 0;
      Proplet& proplet = matched_proplet(sentence, address);
      try {
        assign(*prepared.extensions, sentence, proplet, assignment.attribute, edit->second);
      } catch (const Error& error) {
        prepared.source->fail(assignment.span, error.what());
      }
    }
    prepared.extensions->finish_edit(stored, sentence);
    transaction.replace(std::move(sentence));
  }
  return "changed " + counted(proplets, "proplet");
}

std::string run_delete(SearchRun& run, Transaction& transaction) {
  std::uint64_t sentences = 0;
  for (Row row; run.next(row);) {
    for (const std::string& id : row.cells) {
      const std::optional<Address> address = parse_id(id);
      if (address && transaction.erase_sentence(address->prn)) ++sentences;
    }
  }
  return "deleted " + counted(sentences, "sentence");
}

void run_insert(const Prepared& prepared, const QueryOptions& options, Transaction& transaction,
                RowSource& result) {
  std::vector<syntax::Pattern> proplets;
  proplets.reserve(prepared.statement.clauses.size());
  for (const syntax::Clause& clause : prepared.statement.clauses) proplets.push_back(clause.pattern);
  if (!options.document.empty()) transaction.continue_document(options.document);
  notation::Inserted inserted =
      notation::insert(transaction, *prepared.source, proplets, normalised(options.parameters));
  result.warnings = std::move(inserted.notices);
  result.summary = fmt::format("inserted {} in {}", counted(inserted.proplets, "proplet"),
                               counted(inserted.sentences, "sentence"));
}

}  // namespace

std::unique_ptr<RowSource> run_write(const Prepared& prepared, WordBank& bank, const QueryOptions& options) {
  using Kind = syntax::Statement::Kind;
  const Kind kind = prepared.statement.kind;
  if (kind != Kind::insert) static_cast<void>(bank.snapshot());  // a mistyped path must not become a bank
  auto result = std::make_unique<FixedRows>();
  result->kind = Result::Kind::write;
  Transaction transaction = bank.begin();
  if (kind == Kind::insert) {
    run_insert(prepared, options, transaction, *result);
  } else {
    SearchRun run(prepared, transaction.snapshot(), options);
    result->warnings = run.bound().warnings;
    result->summary = kind == Kind::set ? run_set(prepared, run, transaction) : run_delete(run, transaction);
  }
  if (options.cancel) options.cancel->throw_if_cancelled();
  transaction.commit();
  return result;
}

}  // namespace proplet::statements
