#include "editing/default_rule.h"

#include "editing/brief_editing.h"

#include <utility>

namespace pipewright {

void setDefaultRule(Brief& brief, PipeRule rule) {
    rule = tidiedRule(brief, rule);
    const PipeRule before = std::exchange(brief.pipeDefault, rule);
    for (auto& [pipe, own] : brief.pipes) {
        // A rule that equals the default is there to name its catalog, which the default has only passed through.
        if (own != before && own.action != PipeAction::Keep && own.catalog == before.catalog &&
            own.sizes == before.sizes) {
            own.catalog = rule.catalog;
            own.sizes = rule.sizes;
        }
    }
}

} // namespace pipewright
