#include "model/edit.h"

#include "model/field_merge.h"

namespace pipewright {
namespace {

using field_merge::merge;

/// Calls `visit` with the members of Edit and Network that hold each kind of element.
template <class Visitor> void forEachList(Visitor&& visit) {
    visit(&Edit::nodes, &Network::nodes);
    visit(&Edit::links, &Network::links);
    visit(&Edit::curves, &Network::curves);
    visit(&Edit::patterns, &Network::patterns);
    visit(&Edit::notes, &Network::notes);
}

/// Pairs elements by ID as long as their order agrees. One that moved back counts as removed and added.
template <class T> std::vector<Change<T>> listDifference(const std::vector<T>& before, const std::vector<T>& after) {
    std::vector<Change<T>> changes;
    std::unordered_map<std::string, std::size_t> positions;
    std::size_t next = 0;
    const auto removeUpTo = [&](std::size_t end) {
        for (; next < end; ++next) {
            changes.push_back({.before = before[next], .positionBefore = next});
        }
    };
    for (std::size_t i = 0; i < after.size(); ++i) {
        if (next < before.size() && before[next].id != after[i].id) {
            if (positions.empty()) {
                positions = positionsById(before);
            }
            if (const auto found = positions.find(after[i].id); found != positions.end()) {
                removeUpTo(found->second);
            }
        }
        if (next == before.size() || before[next].id != after[i].id) {
            changes.push_back({.after = after[i], .positionAfter = i});
            continue;
        }
        if (before[next] != after[i]) {
            changes.push_back({before[next], after[i], next, i});
        }
        ++next;
    }
    removeUpTo(before.size());
    return changes;
}

template <class T> Change<T> valueDifference(const T& before, const T& after) {
    return before == after ? Change<T>{} : Change<T>{before, after};
}

template <class T> void turnRound(Change<T>& change) {
    std::swap(change.before, change.after);
    std::swap(change.positionBefore, change.positionAfter);
}

/// Drops the marked elements and puts the added ones in their places, in one pass.
template <class T>
void removeAndAdd(std::vector<T>& elements, const std::vector<bool>& removed, const std::vector<Change<T>>& changes) {
    std::vector<T> result;
    result.reserve(elements.size() + changes.size());
    std::size_t next = 0;
    const auto fillTo = [&](std::size_t size) {
        for (; next < elements.size() && result.size() < size; ++next) {
            if (!removed[next]) {
                result.push_back(std::move(elements[next]));
            }
        }
    };
    for (const Change<T>& change : changes) {
        if (!change.before) {
            fillTo(change.positionAfter);
            result.push_back(*change.after);
        }
    }
    fillTo(result.max_size());
    elements = std::move(result);
}

template <class T> void applyToList(const std::vector<Change<T>>& changes, std::vector<T>& elements) {
    std::vector<bool> removed(elements.size());
    for (const Change<T>& change : changes) {
        if (change.before && change.after) {
            elements.at(change.positionBefore) = *change.after;
        } else if (change.before) {
            removed.at(change.positionBefore) = true;
        }
    }
    removeAndAdd(elements, removed, changes);
}

template <class T> void overlayOnList(const std::vector<Change<T>>& changes, std::vector<T>& elements) {
    if (changes.empty()) {
        return;
    }
    const auto positions = positionsById(elements);
    std::vector<bool> removed(elements.size());
    for (const Change<T>& change : changes) {
        const auto found = positions.find(change.before ? change.before->id : change.after->id);
        if (found == positions.end()) {
            continue;
        }
        if (change.before && change.after) {
            merge(*change.before, *change.after, elements[found->second]);
        } else {
            removed[found->second] = true; // An added element replaces its namesake.
        }
    }
    removeAndAdd(elements, removed, changes);
}

} // namespace

Edit difference(const Scenario& before, const Scenario& after) {
    Edit edit;
    forEachList(
        [&](auto changes, auto list) { edit.*changes = listDifference(before.network.*list, after.network.*list); });
    edit.settings = valueDifference(before.network.settings, after.network.settings);
    edit.brief = valueDifference(before.brief, after.brief);
    return edit;
}

Edit reversed(Edit edit) {
    forEachList([&](auto changes, auto) {
        for (auto& change : edit.*changes) {
            turnRound(change);
        }
    });
    turnRound(edit.settings);
    turnRound(edit.brief);
    return edit;
}

void applyEdit(const Edit& edit, Scenario& scenario) {
    forEachList([&](auto changes, auto list) { applyToList(edit.*changes, scenario.network.*list); });
    if (edit.settings.after) {
        scenario.network.settings = *edit.settings.after;
    }
    if (edit.brief.after) {
        scenario.brief = *edit.brief.after;
    }
}

void overlayEdit(const Edit& edit, Scenario& scenario) {
    forEachList([&](auto changes, auto list) { overlayOnList(edit.*changes, scenario.network.*list); });
    if (edit.settings.after) {
        merge(*edit.settings.before, *edit.settings.after, scenario.network.settings);
    }
    if (edit.brief.after) {
        merge(*edit.brief.before, *edit.brief.after, scenario.brief);
    }
}

} // namespace pipewright
