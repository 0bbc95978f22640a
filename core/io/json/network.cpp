#include "io/json/network.h"

#include "io/json/fields.h"
#include "model/edit.h"
#include "model/network_fields.h"

#include <fmt/core.h>

namespace pipewright {

template <> inline constexpr auto kRequiredKeys<Node> = nameList("id", "type");
template <> inline constexpr auto kRequiredKeys<Link> = nameList("id", "type", "from", "to");
template <> inline constexpr auto kRequiredKeys<Curve> = nameList("id");
template <> inline constexpr auto kRequiredKeys<Pattern> = nameList("id");
template <> inline constexpr auto kRequiredKeys<Note> = nameList("id");
template <> inline constexpr auto kStatedKeys<Demand> = nameList("base_l_s");
template <> inline constexpr auto kStatedKeys<Valve> = nameList("type");
template <> inline constexpr auto kStatedKeys<LinkAction> = nameList("link", "status");
template <> inline constexpr auto kStatedKeys<Control> = nameList("trigger");
template <> inline constexpr auto kStatedKeys<Premise> = nameList("object", "variable", "relation");

namespace {

template <class Element> Json listChangesJson(const std::vector<Element>& elements, const std::vector<Element>& base) {
    const auto inBase = positionsById(base);
    std::vector<bool> stays(base.size());
    Json changed = Json::object();
    Json added = Json::list();
    Json order = Json::list();
    bool usualOrder = true; // That of the base, with the added elements last.
    std::size_t last = 0;
    for (const Element& element : elements) {
        const auto found = inBase.find(element.id);
        const std::size_t position = found == inBase.end() ? base.size() : found->second;
        usualOrder = usualOrder && position >= last;
        last = position;
        order.items.push_back(Json::text(element.id));
        if (found == inBase.end()) {
            added.items.push_back(toJson(element));
        } else {
            stays[position] = true;
            changed.addUnlessEmpty(element.id, toJson(element, &base[position]));
        }
    }
    Json removed = Json::list();
    for (std::size_t i = 0; i < base.size(); ++i) {
        if (!stays[i]) {
            removed.items.push_back(Json::text(base[i].id));
        }
    }
    Json changes = Json::object();
    changes.addUnlessEmpty("removed", std::move(removed));
    changes.addUnlessEmpty("changed", std::move(changed));
    changes.addUnlessEmpty("added", std::move(added));
    changes.addUnlessEmpty("order", usualOrder ? Json{} : std::move(order));
    return changes;
}

template <class Element>
void applyListChanges(JsonReader& reader, const Json& changes, std::vector<Element>& elements) {
    if (!reader.isObject(changes, {"removed", "changed", "added", "order"})) {
        return;
    }
    auto positions = positionsById(elements);
    const auto positionOf = [&](const Json& at, const std::string& id) -> std::optional<std::size_t> {
        const auto found = positions.find(id);
        if (found == positions.end()) {
            reader.error(at,
                         fmt::format("This variant names {}, which is not among the {}", inQuotes(id), changes.key));
            return std::nullopt;
        }
        return found->second;
    };
    if (const Json* changed = changes.find("changed")) {
        for (const Json& change : reader.members(*changed)) {
            if (const auto position = positionOf(change, change.key)) {
                fromJson(reader, change, elements[*position], JsonHolds::Changes);
            }
        }
    }
    std::vector<bool> placed(elements.size()); // A removed element counts as placed.
    for (const Json& id : reader.list(changes.find("removed"))) {
        if (const auto position = positionOf(id, reader.text(id))) {
            placed[*position] = true;
        }
    }
    for (const Json& element : reader.list(changes.find("added"))) {
        fromJson(reader, element, elements.emplace_back());
        positions[elements.back().id] = elements.size() - 1;
    }
    placed.resize(elements.size());
    std::vector<Element> ordered;
    const auto place = [&](std::size_t position) {
        if (!placed[position]) {
            placed[position] = true;
            ordered.push_back(std::move(elements[position]));
        }
    };
    for (const Json& id : reader.list(changes.find("order"))) {
        if (const auto position = positionOf(id, reader.text(id))) {
            place(*position);
        }
    }
    for (std::size_t position = 0; position < elements.size(); ++position) {
        place(position);
    }
    elements = std::move(ordered);
}

} // namespace

Json networkJson(const Network& network) {
    return toJson(network);
}

Network readNetwork(JsonReader& reader, const Json& json, ElementLines& lines) {
    std::size_t count = 0;
    forEachElementList([&](auto /*list*/, ElementKind kind, const std::string& noun) {
        if (const Json* elements = json.find(noun + 's')) {
            std::ranges::transform(elements->items, std::back_inserter(lines.of(kind)), &Json::line);
            count += kind == ElementKind::Node || kind == ElementKind::Link ? elements->items.size() : 0;
        }
    });
    refuseIfTooManyElements(count, reader.log());
    Network network;
    fromJson(reader, json, network);
    return network;
}

Json networkChangesJson(const Network& network, const Network& base) {
    Json changes = Json::object();
    changes.addUnlessEmpty("settings", toJson(network.settings, &base.settings));
    forEachElementList([&](auto list, ElementKind /*kind*/, const std::string& noun) {
        if (network.*list != base.*list) {
            changes.addUnlessEmpty(noun + 's', listChangesJson(network.*list, base.*list));
        }
    });
    return changes;
}

void applyNetworkChanges(JsonReader& reader, const Json& changes, Network& network) {
    if (!reader.isObject(changes, json_fields::kKeys<Network>)) {
        return;
    }
    if (const Json* settings = changes.find("settings")) {
        fromJson(reader, *settings, network.settings, JsonHolds::Changes);
    }
    forEachElementList([&](auto list, ElementKind /*kind*/, const std::string& noun) {
        if (const Json* listChanges = changes.find(noun + 's')) {
            applyListChanges(reader, *listChanges, network.*list);
        }
    });
    refuseIfTooManyElements(network.nodes.size() + network.links.size(), reader.log());
}

} // namespace pipewright
