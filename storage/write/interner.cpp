#include "storage/write/interner.hpp"

#include <proplet/error.hpp>

#include <algorithm>

#include "storage/read/reader.hpp"

namespace proplet::storage {
namespace {

// An attribute with more values than any tag set, such as a gloss, would give each proplet its own shell.
constexpr std::size_t max_shared_values = 2048;
constexpr std::size_t max_shells_with_values = std::size_t{1} << 17U;
constexpr std::uint32_t max_dictionary_size = INT32_MAX;

std::string encode_symbol(Symbol symbol) {
  std::string value;
  append_varint(value, symbol);
  return value;
}

}  // namespace

Interner::Dictionary::Dictionary(const Version& base, Writes& writes, Key key, std::uint32_t size)
    : base_(&base), stream_(writes.open(Family::symbols)), key_(key), size_(size) {}

std::uint32_t Interner::Dictionary::add(std::string_view text) {
  if (size_ == max_dictionary_size)
    throw Error(ErrorKind::limit, "a bank holds at most 2^31 different values");
  const std::uint32_t number = size_ / dictionary_page_size;
  if (page_.size() == 0 && size_ % dictionary_page_size != 0) {
    page_.add_all(TextPage(base_->records().get(Family::symbols, key_(number))));
  }
  page_.add(text);
  if (page_.size() == dictionary_page_size) stream_->put(key_(number), std::exchange(page_, {}).encode());
  return size_++;
}

void Interner::Dictionary::finish() {
  if (page_.size() > 0) stream_->put(key_(size_ / dictionary_page_size), page_.encode());
  stream_->finish();
}

void Interner::begin(const Version& base, Writes& writes, std::size_t budget) {
  base_ = &base;
  writes_ = &writes;
  budget_ = budget;
  attributes_ = base.shared_attributes();
  symbol_pages_.emplace(base, writes, keys::symbol_page, base.catalog().symbols);
  shell_pages_.emplace(base, writes, keys::shell_page, base.catalog().shells);
  if (symbol_pages_->size() == 0) symbol_pages_->add("");  // symbol 0, which stands for none
  load_shells();
}

void Interner::load_shells() {
  for (std::uint32_t page = 0; shell_kinds_.size() < base_->catalog().shells; ++page) {
    const TextPage stored(base_->records().get(Family::symbols, keys::shell_page(page)));
    for (std::uint32_t i = 0; i < stored.size(); ++i) remember(decode_shell(stored[i]), stored[i]);
  }
}

void Interner::remember(const Shell& shell, std::string_view encoded) {
  shell_bytes_.push_back(shells_.add(encoded, static_cast<ShellId>(shell_kinds_.size())));
  shell_kinds_.push_back(shell.kind);
  for (const PlainValue& value : shell.values) shared_values_[value.attribute].insert(value.symbol);
}

Symbol Interner::find_symbol(std::string_view text) {
  if (const Symbol known = symbols_.find(text); known != StringTable::absent) return known;
  if (symbols_.bytes() + new_symbols_.capacity() * sizeof(new_symbols_.front()) > budget_) spill();
  std::optional<Bytes> stored = spilled_ ? spilled_->find(keys::symbol_text(text)) : std::nullopt;
  if (!stored && base_->catalog().symbols > 0) {
    stored = base_->records().find(Family::symbols, keys::symbol_text(text));
  }
  if (!stored) return 0;
  std::string_view value = stored->view();
  const auto symbol = static_cast<Symbol>(take_varint(value));
  symbols_.add(text, symbol);
  return symbol;
}

Symbol Interner::symbol(std::string_view text) {
  if (const Symbol known = find_symbol(text)) return known;
  const Symbol symbol = symbol_pages_->add(text);
  new_symbols_.emplace_back(symbols_.add(text, symbol), symbol);
  return symbol;
}

std::string Interner::text_of(Symbol symbol) const {
  if (symbol < base_->catalog().symbols) return std::string(Reader(*base_).text(symbol));
  if (!new_symbols_.empty() && symbol >= new_symbols_.front().second) {
    return std::string(new_symbols_.at(symbol - new_symbols_.front().second).first);
  }
  std::string text;
  spilled_->scan("", [&](std::string_view key, std::string_view value) {
    text = key.substr(1);
    return take_varint(value) != symbol;
  });
  return text;
}

void Interner::spill() {
  if (!spilled_) spilled_ = std::make_unique<SpilledRecords>(*base_->records().database(), "symbols");
  std::sort(new_symbols_.begin(), new_symbols_.end());
  for (const auto& [text, symbol] : new_symbols_)
    spilled_->put(keys::symbol_text(text), encode_symbol(symbol));
  spilled_->flush();
  new_symbols_ = decltype(new_symbols_)();
  symbols_ = StringTable();
}

std::size_t Interner::values_worth_sharing(const Shell& shell) {
  if (shell_kinds_.size() >= max_shells_with_values) return 0;
  std::size_t feature_start = 0;
  for (std::size_t i = 0; i < shell.values.size(); ++i) {
    if (shell.values[i].attribute != shell.values[feature_start].attribute) feature_start = i;
    const auto& shared = shared_values_[shell.values[i].attribute];
    if (shared.size() >= max_shared_values && !shared.contains(shell.values[i].symbol)) return feature_start;
  }
  return shell.values.size();
}

Interner::InternedShell Interner::shell(const Shell& whole) {
  if (const ShellId known = shells_.find(encode_shell(whole)); known != StringTable::absent) {
    return {known, whole.values.size()};
  }
  Shell shell = whole;
  shell.values.resize(values_worth_sharing(whole));
  const std::string encoded = encode_shell(shell);
  ShellId id = shells_.find(encoded);
  if (id == StringTable::absent) {
    id = shell_pages_->add(encoded);
    remember(shell, encoded);
    use(shell.kind, as_kind);
    for (const PlainValue& value : shell.values) use(value.attribute, in_shells);
  }
  return {id, shell.values.size()};
}

AttributeTable& Interner::edit_attributes() {
  if (!edited_attributes_) attributes_ = edited_attributes_ = std::make_shared<AttributeTable>(*attributes_);
  return *edited_attributes_;
}

AttributeId Interner::attribute(std::string_view name) {
  const std::optional<AttributeId> known = attributes_->find(name);
  return known ? *known : edit_attributes().add(name);
}

void Interner::use_meta_key(std::string_view key) {
  if (key == "text" || key == "sent_id" || meta_keys_.find(key) != StringTable::absent) return;
  if (attributes_->size() >= AttributeTable::max_size_for_meta) return;
  meta_keys_.add(key, 0);
  use(attribute("meta." + std::string(key)), as_meta);
}

void Interner::write_symbol_keys() {
  const std::unique_ptr<WriteStream> stream = writes_->open(Family::symbols);
  if (spilled_) {
    spill();
    spilled_->scan("", [&](std::string_view key, std::string_view value) {
      stream->put(key, value);
      return true;
    });
  }
  std::sort(new_symbols_.begin(), new_symbols_.end());
  for (const auto& [text, symbol] : new_symbols_) stream->put(keys::symbol_text(text), encode_symbol(symbol));
  stream->finish();
}

void Interner::finish(Catalog& catalog) {
  write_symbol_keys();
  symbol_pages_->finish();
  shell_pages_->finish();
  catalog.symbols = symbol_pages_->size();
  catalog.shells = shell_pages_->size();
  symbol_pages_.reset();
  shell_pages_.reset();
  new_symbols_ = decltype(new_symbols_)();
  spilled_.reset();
  edited_attributes_.reset();
  constexpr std::size_t kept_between_transactions = std::size_t{16} << 20U;
  if (symbols_.bytes() > kept_between_transactions) symbols_ = StringTable();
}

}  // namespace proplet::storage
