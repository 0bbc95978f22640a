#include "design/offers.h"

#include <algorithm>

namespace pipewright {
namespace {

bool isListed(const PipeRule& rule, const std::string& size) {
    return rule.sizes.empty() || std::ranges::count(rule.sizes, size) > 0;
}

const Catalog& catalogOf(const Brief& brief, const PipeRule& rule) {
    static const Catalog none;
    const auto found = brief.catalogs.find(rule.catalog);
    return found == brief.catalogs.end() ? none : found->second;
}

} // namespace

bool offersChoice(const PipeRule& rule, PipeChoice choice) {
    switch (choice) {
    case PipeChoice::New:
        return rule.action == PipeAction::Size || rule.action == PipeAction::Optional;
    case PipeChoice::Keep:
        return rule.action == PipeAction::Keep || rule.action == PipeAction::Upgrade;
    case PipeChoice::Omit:
        return rule.action == PipeAction::Optional;
    case PipeChoice::Parallel:
        return rule.action == PipeAction::Upgrade;
    case PipeChoice::Reline:
        return rule.action == PipeAction::Upgrade && rule.reline;
    }
    return false;
}

std::vector<const PipeSize*> offeredSizes(const Brief& brief, const PipeRule& rule) {
    std::vector<const PipeSize*> sizes;
    for (const PipeSize& size : catalogOf(brief, rule)) {
        if (isListed(rule, size.name)) {
            sizes.push_back(&size);
        }
    }
    std::ranges::stable_sort(sizes, {}, &PipeSize::diameter);
    return sizes;
}

const PipeSize* offeredSize(const Brief& brief, const PipeRule& rule, const std::string& name) {
    const Catalog& catalog = catalogOf(brief, rule);
    const auto found = std::ranges::find(catalog, name, &PipeSize::name);
    return found != catalog.end() && isListed(rule, name) ? &*found : nullptr;
}

} // namespace pipewright
