#include "design/problem.h"

#include "design/buildability.h"
#include "design/limits/existing.h"
#include "design/offers.h"
#include "model/brief_validation.h"
#include "model/validation.h"

namespace pipewright {
namespace {

std::vector<PipeOption> optionsFor(const Link& pipe, const Brief& brief) {
    const PipeRule& rule = brief.ruleFor(pipe.id);

    std::vector<PipeOption> options;
    for (const PipeChoice free : {PipeChoice::Omit, PipeChoice::Keep}) {
        if (offersChoice(rule, free)) {
            options.push_back({.choice = free, .shape = shapeOf(pipe)});
        }
    }
    if (offersChoice(rule, PipeChoice::Reline)) {
        options.push_back({.choice = PipeChoice::Reline,
                           .shape = {pipe.length, pipe.diameter, rule.reline->roughness, pipe.minorLoss},
                           .cost = rule.reline->costPerMetre * pipe.length});
    }
    const bool twin = rule.action == PipeAction::Upgrade;
    for (const PipeSize* size : offeredSizes(brief, rule)) {
        options.push_back({.choice = twin ? PipeChoice::Parallel : PipeChoice::New,
                           .size = size->name,
                           .shape = {pipe.length, size->diameter, size->roughness.value_or(pipe.roughness),
                                     twin ? 0 : pipe.minorLoss},
                           .cost = size->costPerMetre * pipe.length,
                           .maxPressure = size->maxPressure.value_or(kUnlimited)});
    }
    return options;
}

} // namespace

Problem makeProblem(Scenario scenario) {
    Problem problem{.scenario = std::move(scenario)};
    const Network& network = problem.network();
    const Brief& brief = problem.brief();
    std::vector<Diagnostic> faults = validateNetwork(network);
    for (Diagnostic& fault : validateBrief(brief, network)) {
        faults.push_back(std::move(fault));
    }
    throwIfErrors(std::move(faults));

    const NetworkIndex index(network);
    problem.ends = index.ends();
    for (int k = 0; k < std::ssize(network.links); ++k) {
        const Link& link = network.links[k];
        const PipeAction action = brief.ruleFor(link.id).action;
        if (link.type == LinkType::Pipe && action != PipeAction::Keep) {
            problem.pipes.push_back({k, action, optionsFor(link, brief)});
        }
    }
    for (const auto& [id, rule] : brief.pumps) {
        problem.pumps.push_back({index.link(id), rule});
    }
    for (const auto& [id, rule] : brief.sources) {
        problem.sources.push_back({index.node(id), rule});
    }
    for (const Loading& loading : loadingsOf(brief)) {
        problem.loadCases.push_back(makeLoadCase(network, brief, loading, excusedJunctions(problem.scenario, loading)));
    }
    for (std::vector<int>& group : problem.groups = pipeGroups(problem.scenario)) {
        for (int& member : group) {
            member = static_cast<int>(std::ranges::lower_bound(problem.pipes, member, {}, &PipeDecision::link) -
                                      problem.pipes.begin());
        }
    }
    keepCommonOptions(problem);
    return problem;
}

bool keepCommonOptions(Problem& problem) {
    const auto narrow = [&](int pipe, int other) {
        std::erase_if(problem.pipes[pipe].options, [&](const PipeOption& option) {
            return std::ranges::none_of(problem.pipes[other].options,
                                        [&](const auto& each) { return each.isSameWork(option); });
        });
    };
    bool allHaveOne = true;
    for (const std::vector<int>& group : problem.groups) {
        const std::span others = std::span(group).subspan(1);
        std::ranges::for_each(others, [&](int other) { narrow(group.front(), other); });
        std::ranges::for_each(others, [&](int other) { narrow(other, group.front()); });
        allHaveOne &= !problem.pipes[group.front()].options.empty();
    }
    return allHaveOne;
}

PipeDesign wholePipe(const PipeOption& option) {
    PipeDesign design{.choice = option.choice};
    if (option.isLaid()) {
        design.segments.push_back({option.size, option.shape.length});
    }
    return design;
}

Graph openLinks(const Problem& problem) {
    std::vector<LinkEnds> ends = problem.ends;
    for (std::size_t k = 0; k < ends.size(); ++k) {
        if (problem.network().links[k].status == LinkStatus::Closed) {
            ends[k] = {};
        }
    }
    for (const PipeDecision& pipe : problem.pipes) {
        if (pipe.action == PipeAction::Optional) {
            ends[pipe.link] = problem.ends[pipe.link];
        }
    }
    return {problem.network().nodes.size(), std::move(ends)};
}

} // namespace pipewright
