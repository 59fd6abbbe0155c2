#include "lang/pipeline/continuation.hpp"

#include "lang/meaning/reference/resolve.hpp"
#include "lang/meaning/sentence/placing.hpp"

namespace proplet::hearing {

using reference::Scene;

Continuation::Continuation(const Program& program, const Setting& setting, const Snapshot* bank,
                           std::uint64_t document, Numbering& numbering)
    : program_(program), setting_(setting), numbering_(numbering), names_(program, bank) {
  if (!program.reference) return;
  if (bank != nullptr && (document != 0 || !setting.focus.empty())) stored_.emplace(*bank, document);
  discourse_.emplace(*program.reference, stored_ ? &*stored_ : nullptr).add_focus(setting.focus);
}

bool Continuation::place(Sentence& sentence, Sentence* earlier, bool is_best) {
  numbering_.number(sentence);
  const bool is_chained = earlier != nullptr && meaning::chain(*earlier, sentence);
  std::optional<Scene> scene = resolve(sentence, is_best);
  if (!is_best) return is_chained;
  if (setting_.annotate) {
    setting_.annotate(sentence);
    if (scene) scene.emplace(*program_.reference, sentence);
  }
  numbering_.pass(sentence);
  if (scene && discourse_) {
    discourse_->add(*scene);
    names_.add(*scene);
  }
  return is_chained;
}

std::optional<Scene> Continuation::resolve(Sentence& sentence, bool is_best) {
  if (!discourse_ || !Scene::can_show(sentence)) return std::nullopt;
  Scene scene(*program_.reference, sentence);
  if (scene.is_absolute() && setting_.keeps_episodic) {
    sentence.meta.emplace_back(reference::generic_key, "yes");
  } else if (scene.is_absolute()) {
    reference::make_absolute(sentence);
  }
  reference::resolve(sentence, scene, *discourse_, is_best ? setting_.find_referent : nullptr);
  return scene;
}

}  // namespace proplet::hearing
