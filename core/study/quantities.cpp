#include "study/quantities.h"

#include "design/pricing.h"

#include <algorithm>
#include <cmath>
#include <set>

namespace pipewright {
namespace {

void addNewPipes(const BuiltNetwork& built, std::vector<BillItem>& items) {
    std::map<std::tuple<std::string, double, std::string>, std::pair<BillItem, std::set<int>>> bySize;
    for (const LaidPipe& laid : built.laid) {
        auto& [item, pipes] = bySize[{laid.catalog, laid.size.diameter, laid.size.name}];
        pipes.insert(laid.pipe);
        const double length = item.quantity + built.network.links[laid.link].length;
        item = {.material = laid.catalog,
                .name = laid.size.name,
                .diameter = laid.size.diameter,
                .pipes = static_cast<int>(pipes.size()),
                .quantity = length,
                .rate = laid.size.costPerMetre,
                .amount = length * laid.size.costPerMetre};
    }
    for (const auto& [size, entry] : bySize) {
        items.push_back(entry.first);
    }
}

void addRelining(const Scenario& scenario, const Design& design, std::vector<BillItem>& items) {
    std::map<std::pair<double, double>, BillItem> byBoreAndRate;
    for (const Link& link : scenario.network.links) {
        const auto chosen = design.pipes.find(link.id);
        const auto& relining = scenario.brief.ruleFor(link.id).reline;
        if (chosen == design.pipes.end() || chosen->second.choice != PipeChoice::Reline || !relining) {
            continue;
        }
        BillItem& item = byBoreAndRate[{link.diameter, relining->costPerMetre}];
        item = {.part = BillPart::Relining,
                .diameter = link.diameter,
                .pipes = item.pipes + 1,
                .quantity = item.quantity + link.length,
                .rate = relining->costPerMetre,
                .amount = item.amount + link.length * relining->costPerMetre};
    }
    for (const auto& [kind, item] : byBoreAndRate) {
        items.push_back(item);
    }
}

/// The largest remainders are rounded up, and the rest down, as far as makes the parts add up to `total`.
void roundToTotal(std::vector<double*> parts, double total, double unit) {
    const auto remainder = [unit](const double* part) { return *part / unit - std::floor(*part / unit); };
    std::ranges::stable_sort(parts, std::greater(), remainder);
    double missing = total;
    for (double* part : parts) {
        *part = std::floor(*part / unit) * unit;
        missing -= *part;
    }
    for (double* part : parts) {
        if (missing > unit / 2) {
            *part += unit;
            missing -= unit;
        }
    }
}

} // namespace

Bill billOf(const Scenario& scenario, const Verification& verification) {
    Bill bill{.cost = verification.cost};
    addNewPipes(verification.built, bill.items);
    addRelining(scenario, verification.design, bill.items);
    for (const auto& [id, duty] : verification.design.pumps) {
        const double cost = pumpCapital(scenario.brief.pumps.at(id), duty);
        bill.items.push_back({.part = BillPart::Pump, .name = id, .quantity = 1, .rate = cost, .amount = cost});
    }
    for (const auto& [id, source] : verification.design.sources) {
        const SourceRule& rule = scenario.brief.sources.at(id);
        bill.items.push_back({.part = BillPart::Source,
                              .name = id,
                              .quantity = source.head - rule.minHead,
                              .rate = rule.costPerMetre,
                              .amount = sourceCapital(rule, source.head)});
    }
    bill.capital = bill.cost.pipes + bill.cost.pumps + bill.cost.sources;
    bill.capitalCharge = scenario.brief.capitalFactor * bill.capital;
    return bill;
}

Bill roundedForPrint(Bill bill) {
    Cost& cost = bill.cost;
    // As on screen, only a small total has cents.
    bill.decimals = cost.total > 0 && cost.total < 100 ? 2 : 0;
    const double unit = std::pow(10, -bill.decimals);
    const bool chargedInFull = bill.capitalCharge == bill.capital;
    cost.total = std::round(cost.total / unit) * unit;
    roundToTotal({&bill.capitalCharge, &cost.energy}, cost.total, unit);
    bill.capital = chargedInFull ? bill.capitalCharge : std::round(bill.capital / unit) * unit;
    roundToTotal({&cost.pipes, &cost.pumps, &cost.sources}, bill.capital, unit);
    std::map<double*, std::vector<double*>> amountsByTotal;
    for (BillItem& item : bill.items) {
        double* total = item.part == BillPart::Pump     ? &cost.pumps
                        : item.part == BillPart::Source ? &cost.sources
                                                        : &cost.pipes;
        amountsByTotal[total].push_back(&item.amount);
    }
    for (const auto& [total, amounts] : amountsByTotal) {
        roundToTotal(amounts, *total, unit);
    }
    return bill;
}

std::string sizeLabel(const Brief& brief, const std::string& catalog, const std::string& size) {
    const auto hasSize = [&](const auto& entry) {
        return std::ranges::find(entry.second, size, &PipeSize::name) != entry.second.end();
    };
    return std::ranges::count_if(brief.catalogs, hasSize) > 1 ? catalog + ' ' + size : size;
}

} // namespace pipewright
