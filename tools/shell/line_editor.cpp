#include <fcntl.h>
#include <histedit.h>
#include <langinfo.h>
#include <sys/file.h>
#include <unistd.h>

#include <algorithm>
#include <clocale>
#include <cstdio>

#include "storage/base/text.hpp"
#include "tools/cli/console.hpp"
#include "tools/cli/interrupt.hpp"
#include "tools/shell/line_source.hpp"

namespace proplet::tools::shell {
namespace {

constexpr int history_entries = 1000;

/// Empty if there is nowhere to keep it.
std::filesystem::path history_file() {
  if (const char* chosen = std::getenv("PROPLET_HISTORY")) return chosen;
  const char* home = std::getenv("HOME");
  return home == nullptr ? "" : std::filesystem::path(home) / ".proplet_history";
}

using HistoryPointer = std::unique_ptr<History, void (*)(History*)>;

HistoryPointer read_history(const std::filesystem::path& file) {
  HistoryPointer entries(history_init(), history_end);
  if (!entries) throw std::bad_alloc();
  HistEvent event;
  history(entries.get(), &event, H_SETSIZE, history_entries);
  history(entries.get(), &event, H_SETUNIQUE, 1);
  history(entries.get(), &event, H_LOAD, file.c_str());
  return entries;
}

/// Other shells may have added to the file, so it is read again, under a lock. A failure loses only history.
void add_to_history_file(const std::string& entry, const std::filesystem::path& file) {
  const int lock = open(file.c_str(), O_RDONLY | O_CREAT | O_CLOEXEC, S_IRUSR | S_IWUSR);
  if (lock < 0) return;
  flock(lock, LOCK_EX);
  const HistoryPointer entries = read_history(file);
  HistEvent event;
  history(entries.get(), &event, H_ENTER, entry.c_str());
  history(entries.get(), &event, H_SAVE, file.c_str());
  close(lock);
}

/// libedit drops what the locale cannot decode, and queries are UTF-8 whatever the locale.
void use_utf8() {
  std::setlocale(LC_CTYPE, "");
  if (std::string_view(nl_langinfo(CODESET)) != "UTF-8") std::setlocale(LC_CTYPE, "C.UTF-8");
}

std::string in_columns(const Completions& completions, std::size_t line_width) {
  std::size_t widest = 0;
  for (const std::string& word : completions.words) widest = std::max(widest, text::display_width(word));
  const std::size_t columns = std::max<std::size_t>(1, line_width / (widest + 2));
  std::string lines;
  for (std::size_t i = 0; i < completions.words.size(); ++i) {
    const std::string& word = completions.words[i];
    lines.append(i % columns == 0 ? "\n" : "").append(word);
    lines.append(widest + 2 - text::display_width(word), ' ');
  }
  return lines + (completions.more ? "\n...\n" : "\n");
}

class LineEditor final : public LineSource {
 public:
  explicit LineEditor(Completer completer) : completer_(std::move(completer)) {
    if (!editor_) throw Error(ErrorKind::io, "cannot set up line editing");

    EditLine* editor = editor_.get();
    el_set(editor, EL_CLIENTDATA, this);
    el_set(editor, EL_EDITOR, "emacs");
    el_set(editor, EL_SIGNAL, 1);
    el_set(
        editor, EL_PROMPT, +[](EditLine* asking) { return of(asking).prompt_; });
    el_set(editor, EL_HIST, history, history_.get());
    el_wset(editor, EL_ADDFN, L"complete", L"Complete the word",
            complete_word);  // el_set would leak both texts
    el_set(editor, EL_BIND, "^I", "complete", nullptr);
    el_set(editor, EL_BIND, "^R", "em-inc-search-prev", nullptr);
    el_set(editor, EL_BIND, "^W", "ed-delete-prev-word", nullptr);
    el_set(editor, EL_BIND, "\\e[3~", "ed-delete-next-char", nullptr);
    el_source(editor, nullptr);
  }

  std::optional<std::string> read_line(const char* prompt) override {
    prompt_ = prompt;
    // libedit would prompt first, and a key typed at once could be lost in the change of mode.
    el_set(editor_.get(), EL_PREP_TERM, 1);
    int length = 0;
    const char* typed = el_gets(editor_.get(), &length);
    if (typed == nullptr) {
      std::fputc('\n', screen_);
      return std::nullopt;
    }
    interrupt_token().reset();  // a Ctrl-C that only ended a completion does not drop the line
    std::string line = typed;
    if (line.ends_with('\n')) line.pop_back();
    return line;
  }

  void remember(const std::string& entry) override {
    HistEvent event;
    history(history_.get(), &event, H_ENTER, entry.c_str());
    add_to_history_file(entry, history_file_);
  }

 private:
  static LineEditor& of(EditLine* editor) {
    void* self = nullptr;
    el_get(editor, EL_CLIENTDATA, &self);
    return *static_cast<LineEditor*>(self);
  }

  static unsigned char complete_word(EditLine* editor, wint_t /*key*/) try {
    const LineInfo* line = el_line(editor);
    const Completions found = of(editor).completer_({line->buffer, line->cursor});
    const std::string addition = certain_addition(found);
    if (!addition.empty()) return el_insertstr(editor, addition.c_str()) == 0 ? CC_REFRESH : CC_ERROR;
    if (found.words.size() < 2) return CC_ERROR;
    std::fputs(in_columns(found, terminal_width(STDIN_FILENO)).c_str(), of(editor).screen_);
    return CC_REDISPLAY;
  } catch (const std::exception&) {
    return CC_ERROR;  // an exception must not pass through C code
  }

  Completer completer_;
  const char* prompt_ = "";
  std::FILE* screen_ = is_terminal(STDOUT_FILENO) ? stdout : stderr;
  std::filesystem::path history_file_ = history_file();
  HistoryPointer history_ = read_history(history_file_);
  std::unique_ptr<EditLine, void (*)(EditLine*)> editor_{el_init("proplet", stdin, screen_, stderr), el_end};
};

}  // namespace

std::unique_ptr<LineSource> line_editor(Completer completer) {
  use_utf8();
  return std::make_unique<LineEditor>(std::move(completer));
}

}  // namespace proplet::tools::shell
