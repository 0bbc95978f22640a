#pragma once

#include "model/diagnostic.h"
#include "model/network.h"

#include <set>

// Finding the elements that an operation was asked to work on.
namespace pipewright {

/// The element with this ID. Throws an InputError if there is none.
template <class Elements> auto& existing(Elements& elements, const std::string& id) {
    auto* element = findById(elements, id);
    if (element == nullptr) {
        throw InputError("The network has no element " + id + ".");
    }
    return *element;
}

inline bool hasElement(const Network& network, const ElementRef& element) {
    switch (element.kind) {
    case ElementKind::Node:
        return findById(network.nodes, element.id) != nullptr;
    case ElementKind::Link:
        return findById(network.links, element.id) != nullptr;
    case ElementKind::Curve:
        return findById(network.curves, element.id) != nullptr;
    case ElementKind::Pattern:
        return findById(network.patterns, element.id) != nullptr;
    case ElementKind::Note:
        break;
    }
    return findById(network.notes, element.id) != nullptr;
}

inline std::set<std::string> idsOfKind(const std::vector<ElementRef>& elements, ElementKind kind) {
    std::set<std::string> ids;
    for (const ElementRef& element : elements) {
        if (element.kind == kind) {
            ids.insert(element.id);
        }
    }
    return ids;
}

/// The nodes among `elements`, and those at the ends of the links among them.
inline std::set<std::string> nodesTouchedBy(const Network& network, const std::vector<ElementRef>& elements) {
    std::set<std::string> nodes = idsOfKind(elements, ElementKind::Node);
    const std::set<std::string> links = idsOfKind(elements, ElementKind::Link);
    for (const Link& link : network.links) {
        if (links.contains(link.id)) {
            nodes.insert({link.from, link.to});
        }
    }
    return nodes;
}

} // namespace pipewright
