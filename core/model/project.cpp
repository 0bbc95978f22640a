#include "model/project.h"

#include "model/edit.h"
#include "model/forgetting.h"
#include "model/geometry.h"
#include "model/restating.h"
#include "model/uses.h"

#include <algorithm>

namespace pipewright {
namespace {

void setChanges(Variant& variant, const Scenario& base, const Scenario& scenario) {
    Edit changes = difference(base, scenario);
    variant.changes = changes.empty() ? nullptr : std::make_shared<const Edit>(std::move(changes));
}

/// The IDs that either list of changes removed, and that did not come back.
template <class T>
std::set<std::string> idsGone(const std::vector<T>& left, const std::vector<Change<T>>& one,
                              const std::vector<Change<T>>& other) {
    std::set<std::string> gone;
    for (const auto* changes : {&one, &other}) {
        for (const Change<T>& change : *changes) {
            if (!change.after) {
                gone.insert(change.before->id);
            }
        }
    }
    for (const T& element : left) {
        gone.erase(element.id);
    }
    return gone;
}

template <class T>
void takeMissing(std::vector<T>& own, const std::set<std::string>& used, const std::vector<T>& donor) {
    for (const T& data : donor) {
        if (used.contains(data.id) && findById(own, data.id) == nullptr) {
            own.push_back(data);
        }
    }
}

/// Gives a scenario the curves, patterns and catalogs that it uses and lacks, where `donor` has them.
void takeMissingData(Scenario& scenario, const Scenario& donor) {
    Network& network = scenario.network;
    takeMissing(network.curves, usedCurves(network), donor.network.curves);
    takeMissing(network.patterns, usedPatterns(network), donor.network.patterns);
    for (const std::string& name : usedCatalogs(scenario.brief)) {
        if (const auto catalog = donor.brief.catalogs.find(name); catalog != donor.brief.catalogs.end()) {
            scenario.brief.catalogs.insert(*catalog);
        }
    }
}

/// Only the curves, patterns and catalogs, which are cheap to copy.
Scenario sharedDataOf(const Scenario& scenario) {
    Scenario data;
    data.network.curves = scenario.network.curves;
    data.network.patterns = scenario.network.patterns;
    data.brief.catalogs = scenario.brief.catalogs;
    return data;
}

} // namespace

Scenario resolve(const Project& project, std::size_t variant) {
    Scenario scenario = project.base;
    if (const auto& changes = project.variants.at(variant).changes) {
        overlayEdit(*changes, scenario);
        followDrawing(scenario.network); // The base and the variant may each have moved one end of a pipe.
    }
    return scenario;
}

void setScenario(Project& project, std::size_t variant, Scenario scenario) {
    if (variant > 0) {
        setChanges(project.variants.at(variant), project.base, scenario);
        return;
    }
    const Edit baseEdit = project.variants.size() > 1 ? difference(project.base, scenario) : Edit{};
    const Scenario oldData = sharedDataOf(project.base);
    project.base = std::move(scenario);
    const bool mayRemoveData = !baseEdit.curves.empty() || !baseEdit.patterns.empty() || baseEdit.brief.after;
    for (std::size_t i = 1; i < project.variants.size(); ++i) {
        Variant& each = project.variants[i];
        if (!each.changes) {
            continue;
        }
        // One side may have built on an element that the other removed.
        Scenario merged = resolve(project, i);
        const auto nodes = idsGone(merged.network.nodes, baseEdit.nodes, each.changes->nodes);
        const auto links = idsGone(merged.network.links, baseEdit.links, each.changes->links);
        if (!nodes.empty() || !links.empty()) {
            forgetElements(merged, nodes, links);
        }
        fitBriefToNodeTypes(merged);
        // Shared data that one side removed stays while the other side uses it.
        if (mayRemoveData) {
            Scenario before = oldData;
            overlayEdit(*each.changes, before);
            takeMissingData(merged, before);
        }
        takeMissingData(merged, project.base);
        setChanges(each, project.base, merged);
    }
}

std::vector<Scenario> resolveAll(const Project& project) {
    std::vector<Scenario> scenarios;
    scenarios.reserve(project.variants.size());
    for (std::size_t i = 0; i < project.variants.size(); ++i) {
        scenarios.push_back(resolve(project, i));
    }
    return scenarios;
}

void restate(Project& project, std::vector<Scenario> scenarios) {
    for (std::size_t i = 0; i < scenarios.size(); ++i) {
        setChanges(project.variants[i], scenarios.front(), scenarios[i]);
    }
    project.base = std::move(scenarios.front());
}

void changeEveryVariant(Project& project, const std::function<void(Scenario&)>& change) {
    std::vector<Scenario> scenarios = resolveAll(project);
    for (Scenario& scenario : scenarios) {
        change(scenario);
    }
    restate(project, std::move(scenarios));
}

void makeBase(Project& project, std::size_t variant) {
    std::vector<Scenario> scenarios = resolveAll(project);
    const auto moveToFront = [&](auto& list) {
        std::rotate(list.begin(), list.begin() + variant, list.begin() + variant + 1);
    };
    moveToFront(scenarios);
    moveToFront(project.variants);
    restate(project, std::move(scenarios));
}

std::size_t variantNamed(const Project& project, std::string_view name) {
    std::string names;
    for (std::size_t i = 0; i < project.variants.size(); ++i) {
        if (project.variants[i].name == name) {
            return i;
        }
        names += (i > 0 ? ", \"" : "\"") + project.variants[i].name + '"';
    }
    throw InputError("There is no variant \"" + std::string(name) + "\". The project has " + names + ".");
}

bool isDesignCurrent(const Variant& variant, const Scenario& inputs) {
    return variant.result && variant.designedInputs == fingerprint(inputs);
}

void setResult(Variant& variant, DesignResult result, const Scenario& inputs) {
    variant.result = std::make_shared<const DesignResult>(std::move(result));
    variant.designedInputs = fingerprint(inputs);
}

} // namespace pipewright
