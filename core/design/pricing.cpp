#include "design/pricing.h"

#include "design/offers.h"
#include "model/units.h"

#include <cmath>

namespace pipewright {

double pipeCapital(const Link& pipe, const PipeDesign& design, const Brief& brief) {
    const PipeRule& rule = brief.ruleFor(pipe.id);
    double cost = design.choice == PipeChoice::Reline ? rule.reline->costPerMetre * pipe.length : 0;
    for (const Segment& segment : design.segments) {
        cost += offeredSize(brief, rule, segment.size)->costPerMetre * segment.length;
    }
    return cost;
}

double impellerDiameter(const Impeller& impeller, const DutyPoint& duty) {
    return std::pow(impeller.headCoefficient * duty.flow * duty.flow / duty.head, 0.25);
}

double pumpCapital(const PumpRule& rule, const DutyPoint& duty) {
    double cost = rule.costPerWatt * waterPower(duty.flow, duty.head);
    if (rule.impeller) {
        cost += rule.impeller->costCoefficient *
                std::pow(impellerDiameter(*rule.impeller, duty), rule.impeller->costExponent);
    }
    return cost;
}

double pumpEnergyCost(const PumpRule& rule, const DutyPoint& duty) {
    return rule.energyCostPerFlowAndHead * duty.flow * duty.head;
}

double sourceCapital(const SourceRule& rule, double head) {
    return rule.costPerMetre * (head - rule.minHead);
}

Cost price(const Scenario& scenario, const Design& design) {
    const Brief& brief = scenario.brief;
    Cost cost;
    for (const Link& link : scenario.network.links) {
        if (const auto chosen = design.pipes.find(link.id); chosen != design.pipes.end()) {
            cost.pipes += pipeCapital(link, chosen->second, brief);
        }
    }
    for (const auto& [id, duty] : design.pumps) {
        cost.pumps += pumpCapital(brief.pumps.at(id), duty);
        cost.energy += pumpEnergyCost(brief.pumps.at(id), duty);
    }
    for (const auto& [id, source] : design.sources) {
        cost.sources += sourceCapital(brief.sources.at(id), source.head);
    }
    cost.total = brief.capitalFactor * (cost.pipes + cost.pumps + cost.sources) + cost.energy;
    return cost;
}

} // namespace pipewright
