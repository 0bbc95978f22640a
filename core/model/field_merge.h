#pragma once

#include "model/brief_fields.h"
#include "model/network_fields.h"

#include <algorithm>

namespace pipewright::field_merge {

/// Gives `target` each field in which `after` differs from `before`, and leaves its other fields alone.
template <class T> void merge(const T& before, const T& after, T& target);

template <class T>
void mergeParts(const std::map<std::string, T>& before, const std::map<std::string, T>& after,
                std::map<std::string, T>& target) {
    std::erase_if(target, [&](const auto& item) { return before.contains(item.first) && !after.contains(item.first); });
    for (const auto& [key, value] : after) {
        const auto old = before.find(key);
        if (old != before.end() && target.contains(key)) {
            merge(old->second, value, target[key]);
        } else if (old == before.end() || old->second != value) {
            target[key] = value;
        }
    }
}

/// Sizes and loadings are told apart by name, and rules by ID.
template <class T>
concept Keyed = requires(T item) {
    item.name;
}
|| std::is_same_v<T, Rule>;

template <Keyed T> const std::string& keyOf(const T& item) {
    if constexpr (std::is_same_v<T, Rule>) {
        return item.id;
    } else {
        return item.name;
    }
}

template <Keyed T> std::map<std::string, T> byKey(const std::vector<T>& items) {
    std::map<std::string, T> map;
    for (const T& item : items) {
        map.emplace(keyOf(item), item);
    }
    return map;
}

/// The items in the order of `leading`. Those that only `other` has follow what they follow there.
template <Keyed T>
std::vector<T> inOrderOf(std::map<std::string, T> items, const std::vector<T>& leading, const std::vector<T>& other) {
    std::vector<T> ordered;
    for (const T& item : leading) {
        if (auto taken = items.extract(keyOf(item))) {
            ordered.push_back(std::move(taken.mapped()));
        }
    }
    auto place = ordered.begin();
    for (const T& item : other) {
        if (auto taken = items.extract(keyOf(item))) {
            place = ordered.insert(place, std::move(taken.mapped())) + 1;
        } else if (const auto known = std::ranges::find(ordered, keyOf(item), keyOf<T>); known != ordered.end()) {
            place = known + 1;
        }
    }
    return ordered;
}

template <Keyed T> void mergeParts(const std::vector<T>& before, const std::vector<T>& after, std::vector<T>& target) {
    const auto oldItems = byKey(before);
    const auto newItems = byKey(after);
    auto items = byKey(target);
    if (oldItems.size() + newItems.size() + items.size() < before.size() + after.size() + target.size()) {
        target = after; // Some key is used twice.
        return;
    }
    mergeParts(oldItems, newItems, items);
    const bool keptOrder = std::ranges::equal(before, after, {}, keyOf<T>, keyOf<T>);
    target = keptOrder ? inOrderOf(std::move(items), target, after) : inOrderOf(std::move(items), after, target);
}

/// A junction's demands are told apart by their places.
inline void mergeParts(const std::vector<Demand>& before, const std::vector<Demand>& after,
                       std::vector<Demand>& target) {
    if (before.size() != after.size() || before.size() != target.size()) {
        target = after;
        return;
    }
    for (std::size_t i = 0; i < after.size(); ++i) {
        merge(before[i], after[i], target[i]);
    }
}

template <class T> void mergeParts(const T& before, const T& after, T& target) {
    if constexpr (HasFields<T> && !std::is_same_v<T, Point> && !std::is_same_v<T, DemandTime>) {
        forEachField<T>([&](const auto& each) { merge(before.*each.member, after.*each.member, target.*each.member); });
    } else {
        target = after;
    }
}

template <class T> void merge(const T& before, const T& after, T& target) {
    if (before != after) {
        mergeParts(before, after, target);
    }
}

} // namespace pipewright::field_merge
