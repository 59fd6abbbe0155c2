#include <proplet/word_bank.hpp>

#include "storage/base/text.hpp"
#include "storage/read/line_cursor.hpp"
#include "storage/read/materialise.hpp"

namespace proplet {

struct Cursor::State {
  explicit State(std::shared_ptr<const storage::Version> held) : version(std::move(held)), pages(*version) {}

  storage::Reader& reader() {
    pages.unpin();
    return pages;
  }
  storage::Symbol symbol(std::string_view core) {
    return text::is_ascii(core) ? pages.symbol(core) : pages.symbol(text::nfc(core));
  }

  std::shared_ptr<const storage::Version> version;
  storage::Reader pages;
  storage::LineCursor position;
};

Cursor::Cursor(std::unique_ptr<State> state) : state_(std::move(state)) {}
Cursor::Cursor(const Cursor& other) : state_(std::make_unique<State>(*other.state_)) {}
Cursor::Cursor(Cursor&& other) noexcept = default;
Cursor::~Cursor() = default;

Cursor& Cursor::operator=(Cursor other) noexcept {
  state_ = std::move(other.state_);
  return *this;
}

bool Cursor::valid() const { return state_->position.valid(); }
bool Cursor::first() { return seek(0); }
bool Cursor::last() { return state_->position.last(state_->reader(), state_->position.core()); }
bool Cursor::next() { return state_->position.next(state_->reader()); }
bool Cursor::previous() { return state_->position.previous(state_->reader()); }
bool Cursor::seek(Prn prn) { return state_->position.seek(state_->reader(), state_->position.core(), prn); }

bool Cursor::seek(std::string_view core, Prn prn) {
  const storage::Symbol symbol = state_->symbol(core);
  return state_->position.seek(state_->reader(), symbol, prn);
}

bool Cursor::follow(std::string_view attribute, std::size_t index) {
  storage::Reader& reader = state_->reader();
  const auto wanted = reader.attributes().find(attribute);
  if (!valid() || !wanted) return false;
  const storage::Place from = reader.locate(address());
  const storage::SentencePage& page = *from.page;
  for (std::uint32_t i = page.links_start[from.slot]; i < page.links_start[from.slot + 1]; ++i) {
    if (page.link_attribute[i] != *wanted || index-- > 0) continue;
    const std::optional<storage::Place> to = link_target(reader, from, i);
    if (to) state_->position.place(reader, to->page->core[to->slot], to->page->address(to->slot));
    return to.has_value();
  }
  return false;
}

Address Cursor::address() const {
  if (!valid()) throw Error(ErrorKind::input, "the cursor is on no member");
  return state_->position.address();
}

Proplet Cursor::proplet() const {
  storage::Reader& reader = state_->reader();
  return read_proplet(reader, reader.locate(address()));
}

Cursor Snapshot::cursor(std::string_view core) const {
  Cursor cursor(std::make_unique<Cursor::State>(version_));
  cursor.seek(core, 0);
  return cursor;
}

TokenLine Snapshot::token_line(std::string_view core) const {
  Cursor first = cursor(core);
  const storage::Line& line = first.state_->reader().line(first.state_->position.core());
  Owner owner{text::nfc(core), line.members()};
  for (const auto& [kind, count] : line.summary().members_by_kind) {
    owner.members_by_kind[version_->attributes().name(kind)] = count;
  }
  return {std::move(owner), std::move(first)};
}

}  // namespace proplet
