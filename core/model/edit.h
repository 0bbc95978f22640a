#pragma once

#include "model/scenario.h"

#include <unordered_map>

namespace pipewright {

/// A value replaced. An element that was added has no `before`, and one removed has no `after`.
template <class T> struct Change {
    std::optional<T> before;
    std::optional<T> after;
    std::size_t positionBefore = 0;
    std::size_t positionAfter = 0;
    bool operator==(const Change&) const = default;
};

/// The reversible difference between two scenarios: an undo step, or a variant's changes from the base.
struct Edit {
    std::vector<Change<Node>> nodes;
    std::vector<Change<Link>> links;
    std::vector<Change<Curve>> curves;
    std::vector<Change<Pattern>> patterns;
    std::vector<Change<Note>> notes;
    Change<NetworkSettings> settings; // Both sides are empty where nothing changed.
    Change<Brief> brief;
    bool operator==(const Edit&) const = default;

    bool empty() const { return *this == Edit{}; }
};

template <class T> std::unordered_map<std::string, std::size_t> positionsById(const std::vector<T>& elements) {
    std::unordered_map<std::string, std::size_t> positions(elements.size());
    for (std::size_t i = 0; i < elements.size(); ++i) {
        positions.emplace(elements[i].id, i);
    }
    return positions;
}

Edit difference(const Scenario& before, const Scenario& after);
Edit reversed(Edit edit);

/// Turns the very scenario that `edit` started from into the one that it ended with.
void applyEdit(const Edit& edit, Scenario& scenario);

/// Lays only the fields that `edit` changed over a scenario that may have changed since.
void overlayEdit(const Edit& edit, Scenario& scenario);

} // namespace pipewright
