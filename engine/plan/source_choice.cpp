#include "engine/plan/source_choice.hpp"

#include <algorithm>

#include "storage/base/text.hpp"

namespace proplet::engine {
namespace {

using storage::bucket_of;
using storage::SentencePage;

constexpr double cost_to_scan = 1.5;
constexpr double cost_to_visit_member = 40;

/// The one positive item of a feature, if it is made of constants.
const ValueTest* required_value(const FeatureTest& feature) {
  if (feature.whole || feature.path != Path::none || feature.items.front().negated) return nullptr;
  return feature.items.front().test.get();
}

PrnRange range_of_sentence(const SentencePage& page, std::uint32_t index) {
  PrnRange range{page.first_prn_of(index), 0};
  for (storage::Slot slot = page.sentence_start[index]; slot < page.sentence_start[index + 1]; ++slot) {
    range.end = std::max(range.end, range.first + page.prn_offset[slot] + 1);
  }
  return range;
}

PrnRange range_around(storage::Reader& reader, Prn prn) {
  const SentencePage* page = reader.page_before(prn);
  if (page == nullptr) return {};
  const PrnRange range = range_of_sentence(*page, page->sentence[page->start_before(prn)]);
  return prn < range.end ? range : PrnRange();
}

PrnRange range_of_number(storage::Reader& reader, std::uint64_t number) {
  for (storage::Bucket low = 0, high = reader.catalog().open_bucket + 1; low < high;) {
    const storage::Bucket middle = low + (high - low) / 2;
    const SentencePage* page = reader.page_from(middle);
    if (page == nullptr || page->number_of(0) > number) {
      high = middle;
      continue;
    }
    for (std::uint32_t i = 0; i < page->sentences(); ++i) {
      if (page->number_of(i) == number) return range_of_sentence(*page, i);
    }
    low = bucket_of(page->first_prn()) + 1;
  }
  return {};
}

PrnRange range_of_documents(storage::Reader& reader, std::string_view id) {
  PrnRange range{max_prn, 0};
  for (const std::uint64_t number : reader.documents_named(reader.symbol(id))) {
    const storage::DocumentRecord& document = reader.document(number);
    range.first = std::min(range.first, document.first_prn);
    range.end = std::max(range.end, range_around(reader, document.last_prn).end);
    range.end = std::max(range.end, document.last_prn);
  }
  return range;
}

std::optional<PrnRange> range_named(storage::Reader& reader, const Attribute& attribute,
                                    std::string_view word) {
  const Attribute::Source source = attribute.source;
  if (source == Attribute::Source::doc) return range_of_documents(reader, word);
  if (source == Attribute::Source::id) word = word.substr(0, word.find('.'));
  const auto offset = static_cast<std::int64_t>(attribute.offset);
  const auto number =
      static_cast<std::uint64_t>(std::max(offset, text::parse_integer(word).value_or(0)) - offset);
  if (source == Attribute::Source::sent) return range_of_number(reader, number);
  if (source == Attribute::Source::id || source == Attribute::Source::prn)
    return range_around(reader, number);
  return std::nullopt;
}

void consider_lines(Context& context, const ValueTest& cores, Source& source) {
  // Trying a symbol costs about as much as scanning a hundred proplets.
  std::optional<std::vector<Symbol>> lines = cores.symbols(context, source.proplets / 100 + 64);
  if (!lines) return;
  std::uint64_t members = 0;
  std::erase_if(*lines, [&](Symbol core) {
    context.tick(64);
    const std::uint64_t size = context.reader->line(core).members();
    members += size;
    return size == 0;
  });
  const bool too_scattered = lines->size() > 1 && members * 4 > source.proplets;
  if (members > source.proplets || too_scattered) return;
  source.lines = std::move(lines);
  source.proplets = members;
}

double sampled_share(Context& context, const Source& source) {
  constexpr Prn samples = 3;
  double seen = 1;
  double accepted = 1;
  storage::Numbers selected;
  for (Prn i = 0; i < samples && !source.shells->features().empty(); ++i) {
    const Prn prn = source.range.first + (source.range.end - source.range.first) / samples * i;
    const SentencePage* page = context.reader->page_from(bucket_of(prn));
    if (page == nullptr) break;
    source.shells->select(context, page->shell, 0, page->size(), selected);
    seen += page->size();
    accepted += static_cast<double>(selected.size());
  }
  return accepted / seen;
}

/// A sequence starts from its rarest element.
Source source_of_sequence(Context& context, const Sequence& sequence) {
  constexpr double cost_of_sentence = 300;
  Source best = full_scan(*context.reader, sequence.span);
  best.shells = std::make_shared<ShellFilter>(*context.reader, std::vector<FeatureTest>());
  std::optional<double> best_cost;
  for (const Element& element : sequence.elements) {
    if (element.kind != Element::Kind::pattern || !element.is_certain) continue;
    Source source = choose_source(context, sequence.span, element.features);
    source.shells = element.shells;
    const double cost = estimate_cost(context, source, cost_of_sentence);
    if (best_cost && cost >= *best_cost) continue;
    best = std::move(source);
    best_cost = cost;
  }
  return best;
}

/// All the token lines of the branches, if each has some.
Source source_of_branches(Context& context, Variable variable, const Scope& alternatives) {
  Source all = full_scan(*context.reader, variable);
  std::vector<Symbol> lines;
  std::uint64_t members = 0;
  for (const Scope& branch : alternatives.branches) {
    const Source own = branch.patterns.empty() ? source_of_branches(context, variable, branch.groups.front())
                                               : choose_source(context, branch.patterns.front(), branch);
    if (!own.lines) return all;
    lines.insert(lines.end(), own.lines->begin(), own.lines->end());
    members += own.proplets;
  }
  std::ranges::sort(lines);
  lines.erase(std::unique(lines.begin(), lines.end()), lines.end());
  all.lines = std::move(lines);
  all.proplets = members;
  return all;
}

}  // namespace

Source choose_source(Context& context, Variable variable, const Scope& scope) {
  const std::shared_ptr<const Sequence> sequence = scope.sequence_of(variable);
  if (sequence) return source_of_sequence(context, *sequence);
  if (scope.is_only_or) return source_of_branches(context, variable, scope.groups.front());
  return choose_source(context, variable, scope.features);
}

Source full_scan(const storage::Reader& reader, Variable variable) {
  Source source;
  source.variable = variable;
  source.range = {0, reader.catalog().next_prn};
  source.proplets = reader.catalog().proplets;
  return source;
}

Source choose_source(Context& context, Variable variable, const std::vector<FeatureTest>& features) {
  Source source = full_scan(*context.reader, variable);
  for (const FeatureTest& feature : features) {
    const ValueTest* value = feature.owner == variable ? required_value(feature) : nullptr;
    if (value == nullptr || value->only_word() == nullptr) continue;
    const std::optional<PrnRange> range =
        range_named(*context.reader, feature.attribute, *value->only_word());
    if (!range) continue;
    source.range = {std::max(source.range.first, range->first), std::min(source.range.end, range->end)};
    const storage::Catalog& catalog = context.reader->catalog();
    const Prn span =
        source.range.empty() ? 0 : std::min(source.range.end - source.range.first, catalog.propositions);
    source.proplets = std::min(source.proplets, span * (catalog.proplets / (catalog.propositions + 1) + 1));
  }
  for (const FeatureTest& feature : features) {
    if (feature.owner != variable || feature.attribute.source != Attribute::Source::core) continue;
    if (const ValueTest* value = required_value(feature)) consider_lines(context, *value, source);
  }
  return source;
}

double estimate_cost(Context& context, const Source& source, double cost_each) {
  const auto proplets = static_cast<double>(source.proplets);
  if (source.lines) return proplets * (cost_to_visit_member + cost_each);
  return source.range.empty() ? 0 : proplets * (cost_to_scan + cost_each * sampled_share(context, source));
}

Prn sentence_boundary(storage::Reader& reader, Prn prn) {
  const PrnRange range = range_around(reader, prn);
  return range.empty() ? prn : range.first;
}

}  // namespace proplet::engine
