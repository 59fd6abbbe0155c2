#include "query/insertion.hpp"

#include <limits>

#include "query/notation/assembler.hpp"

namespace proplet::notation {
namespace {

class Insertion : public Destination {
 public:
  Insertion(Transaction& transaction, Inserted& inserted) : transaction_(transaction), inserted_(inserted) {}

  Transaction& transaction() override { return transaction_; }
  [[nodiscard]] std::string file() const override { return {}; }
  void begin_document(const Document& document) override { transaction_.begin_document(document); }
  void continue_document(const Document& document) override { transaction_.continue_document(document.id); }
  void append(Sentence sentence) override {
    ++inserted_.sentences;
    inserted_.proplets += sentence.proplets.size();
    transaction_.append(std::move(sentence));
  }
  void notice(const std::string& message) override { inserted_.notices.push_back(message); }
  [[nodiscard]] bool skips() const override { return false; }
  void skip(const Error& fault, const std::string& /*text*/) override { throw fault; }

 private:
  Transaction& transaction_;
  Inserted& inserted_;
};

}  // namespace

Inserted insert(Transaction& transaction, const syntax::SourceText& source,
                const std::vector<syntax::Pattern>& proplets,
                const std::map<std::string, std::string>& parameters) {
  Inserted inserted;
  Insertion insertion(transaction, inserted);
  Assembler assembler(insertion, parameters, std::numeric_limits<std::size_t>::max());
  const auto shared = std::make_shared<const syntax::SourceText>(source);
  for (const syntax::Pattern& pattern : proplets) {
    assembler.add(assembler.read(source, pattern), {shared, pattern.span});
  }
  assembler.finish();
  return inserted;
}

}  // namespace proplet::notation
