#include "editing/id_source.h"

#include "model/edit.h"

#include <charconv>

namespace pipewright {

IdSource::IdSource(const Project& project) {
    const auto takeElements = [this](const auto&... lists) {
        const auto takeList = [this](const auto& list) {
            for (const auto& element : list) {
                take(element.id);
            }
        };
        (takeList(lists), ...);
    };
    const auto takeChanges = [this](const auto&... lists) {
        const auto takeList = [this](const auto& list) {
            for (const auto& change : list) {
                take(change.after ? change.after->id : change.before->id);
            }
        };
        (takeList(lists), ...);
    };
    const auto takeKeys = [this](const auto& map) {
        for (const auto& item : map) {
            take(item.first);
        }
    };
    const Network& base = project.base.network;
    takeElements(base.nodes, base.links, base.curves, base.patterns, base.notes);
    for (const Variant& variant : project.variants) {
        if (const auto& edit = variant.changes) {
            takeChanges(edit->nodes, edit->links, edit->curves, edit->patterns, edit->notes);
        }
        if (const auto& result = variant.result) {
            takeKeys(result->design.pipes);
            takeKeys(result->design.pumps);
            takeKeys(result->design.sources);
        }
    }
}

void IdSource::take(std::string_view id) {
    // A longer number is not one that counting will reach.
    constexpr std::size_t kMostDigits = 15;
    const std::size_t start = id.find_last_not_of("0123456789") + 1;
    std::uint64_t number = 0;
    if (id.size() - start <= kMostDigits) {
        std::from_chars(id.data() + start, id.data() + id.size(), number);
    }
    std::uint64_t& highest = highest_[std::string(id.substr(0, start))];
    highest = std::max(highest, number);
}

std::string IdSource::next(const std::string& prefix) {
    return prefix + std::to_string(++highest_[prefix]);
}

std::string IdSource::next(NodeType type) {
    return next(type == NodeType::Junction ? "J" : type == NodeType::Reservoir ? "R" : "T");
}

std::string IdSource::next(LinkType type) {
    return next(type == LinkType::Pipe ? "P" : type == LinkType::Pump ? "PU" : "V");
}

} // namespace pipewright
