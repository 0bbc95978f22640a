#include "io/element_lines.h"

#include "io/size_limits.h"
#include "model/validation.h"

#include <fmt/core.h>
#include <map>
#include <set>
#include <unordered_map>

namespace pipewright {

int ElementLines::line(ElementKind kind, std::size_t position) const {
    const std::vector<int>& lines = lines_.at(static_cast<std::size_t>(kind));
    return position < lines.size() ? lines[position] : 0;
}

void refuseIfTooManyElements(std::size_t nodesAndLinks, const ProblemLog& log) {
    if (nodesAndLinks > kMaxElements) {
        log.refuse(0, fmt::format("The network has {} nodes and links; the limit is {}", nodesAndLinks, kMaxElements));
    }
}

void makeIdsUnique(Network& network, const ElementLines& lines, ProblemLog& log) {
    forEachElementList([&](auto list, ElementKind kind, std::string_view noun) {
        auto& elements = network.*list;
        std::unordered_map<std::string, std::size_t> firstUse(elements.size());
        std::vector<std::size_t> faulty;
        for (std::size_t i = 0; i < elements.size(); ++i) {
            if (!firstUse.emplace(elements[i].id, i).second || elements[i].id.empty()) {
                faulty.push_back(i);
            }
        }
        std::size_t suffix = 1;
        for (const std::size_t i : faulty) {
            const std::string given = elements[i].id;
            std::string fault = fmt::format("A {} has no ID", noun);
            if (!given.empty()) {
                const int firstLine = lines.line(kind, firstUse[given]);
                fault = fmt::format("Duplicate ID: {} {} is already defined{}", noun, given,
                                    firstLine > 0 ? fmt::format(" on line {}", firstLine) : "");
            }
            do {
                elements[i].id = fmt::format("{}~{}", given.empty() ? noun : given, ++suffix);
            } while (!firstUse.emplace(elements[i].id, i).second);
            log.add({.message = fmt::format("{}. This one is read as {}", fault, elements[i].id),
                     .elements = {{kind, elements[i].id}},
                     .line = lines.line(kind, i)});
        }
    });
}

void logNetworkFaults(const Network& network, const NetworkIndex& index, const ElementLines& lines, ProblemLog& log) {
    std::vector<Diagnostic> faults = validateNetwork(network, index);
    if (faults.empty()) {
        return;
    }
    std::set<ElementRef> reported;
    for (const Diagnostic& earlier : log.diagnostics()) {
        if (earlier.severity == Severity::Error) {
            reported.insert(earlier.elements.begin(), earlier.elements.end());
        }
    }
    std::erase_if(faults,
                  [&](const auto& each) { return !each.elements.empty() && reported.contains(each.elements[0]); });

    std::map<ElementRef, int> lineOf;
    for (const Diagnostic& fault : faults) {
        if (!fault.elements.empty()) {
            lineOf[fault.elements[0]] = 0;
        }
    }
    forEachElementList([&](auto list, ElementKind kind, std::string_view /*noun*/) {
        const auto& elements = network.*list;
        for (std::size_t i = 0; i < elements.size(); ++i) {
            if (const auto found = lineOf.find({kind, elements[i].id}); found != lineOf.end()) {
                found->second = lines.line(kind, i);
            }
        }
    });
    for (Diagnostic& fault : faults) {
        fault.line = fault.elements.empty() ? 0 : lineOf[fault.elements[0]];
        log.add(std::move(fault));
    }
}

} // namespace pipewright
