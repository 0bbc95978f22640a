#include "study/comparison.h"

#include "io/text/numbers.h"
#include "model/units.h"
#include "study/bursts.h"
#include "study/metrics.h"
#include "study/quantities.h"
#include "study/schedules.h"

#include <algorithm>

namespace pipewright {
namespace {

/// All that the table says of one variant.
struct Figures {
    std::optional<Bill> bill;
    bool isAnnual = false;
    Metrics metrics;
    std::optional<Extreme> failure;
};

using Reading = std::optional<Extreme>;

Reading plain(std::optional<double> value) {
    return value ? Reading(Extreme{*value}) : std::nullopt;
}

Reading worstBurst(const Outcome& outcome, const std::stop_token& stop) {
    const auto study =
        burstLosses(*outcome.scenario, outcome.verification, burstLoadingOf(outcome.scenario->brief), {.stop = stop});
    if (!study || study->pipes.empty()) {
        return std::nullopt;
    }
    const BurstLoss* worst = study->worst();
    return worst != nullptr ? Extreme{worst->shortfall, outcome.built().links[worst->pipe].id} : Extreme{};
}

class ComparisonBuilder {
public:
    ComparisonBuilder(std::span<const Outcome> outcomes, const ComparisonOptions& options)
        : outcomes_(outcomes), flowUnit_(outcomes[options.unitsOf].flowUnit()) {
        for (const Outcome& outcome : outcomes) {
            table_.names.push_back(outcome.name);
            table_.states.push_back(outcome.state);
            table_.cautions.push_back(outcome.verdict.standing());
            Figures figures{.isAnnual = totalIsAnnual(outcome.scenario->brief),
                            .metrics = metricsOf(*outcome.scenario, outcome.verification)};
            if (outcome.isPriced()) {
                figures.bill = billOf(*outcome.scenario, outcome.verification);
            }
            if (options.pipeFailures) {
                figures.failure = worstBurst(outcome, options.stop);
            }
            figures_.push_back(std::move(figures));
        }
    }

    Comparison build() {
        addCosts();
        addPerformance();
        addLengths();
        return std::move(table_);
    }

private:
    template <class Read> void add(ComparisonRow row, Read read) {
        for (const Figures& figures : figures_) {
            const Reading reading = read(figures);
            row.values.push_back(reading ? std::optional(reading->value) : std::nullopt);
            row.elements.push_back(reading ? reading->element : "");
        }
        table_.rows.push_back(std::move(row));
    }

    ComparisonRow measured(std::string group, std::string label, std::string key, Quantity quantity,
                           Better better = Better::Neither) const {
        const Unit unit = unitOf(quantity, flowUnit_);
        return {.group = std::move(group),
                .label = std::move(label),
                .key = std::move(key),
                .keyScale = unitOf(quantity, FlowUnit::Lps).factor,
                .unit = std::string(unit.symbol),
                .factor = unit.factor,
                .decimals = unit.decimals,
                .better = better};
    }

    void addCosts() {
        const std::string currency = currencyOf(outcomes_);
        const auto addCost = [&](const char* label, const char* key, auto read) {
            add({.group = "Cost", .label = label, .key = key, .unit = currency, .better = Better::Lower},
                [&](const Figures& figures) { return figures.bill ? plain(read(figures)) : std::nullopt; });
        };
        addCost("Total cost", "total_cost", [](const Figures& one) { return one.bill->cost.total; });
        addCost("Pipes", "pipes_cost", [](const Figures& one) { return one.bill->cost.pipes; });
        addCost("Pumps", "pumps_cost", [](const Figures& one) { return one.bill->cost.pumps; });
        addCost("Tanks and reservoirs", "sources_cost", [](const Figures& one) { return one.bill->cost.sources; });
        addCost("Energy", "energy_cost", [](const Figures& one) { return one.bill->cost.energy; });
        addCost("Capital cost", "capital_cost", [](const Figures& one) { return one.bill->capital; });
        addCost("Annual cost", "annual_cost",
                [](const Figures& one) { return one.isAnnual ? std::optional(one.bill->cost.total) : std::nullopt; });
    }

    void addPerformance() {
        const std::string group = "Performance";
        add(measured(group, "Lowest pressure", "lowest_pressure_m", Quantity::Pressure),
            [](const Figures& one) { return Reading(one.metrics.lowestPressure); });
        table_.rows.back().elementKind = ElementKind::Node;
        add(measured(group, "Highest pressure", "highest_pressure_m", Quantity::Pressure),
            [](const Figures& one) { return Reading(one.metrics.highestPressure); });
        table_.rows.back().elementKind = ElementKind::Node;
        add(measured(group, "Top velocity", "top_velocity_m_s", Quantity::Velocity),
            [](const Figures& one) { return Reading(one.metrics.topVelocity); });
        add(measured(group, "Pumping power", "pumping_power_kw", Quantity::Power, Better::Lower),
            [](const Figures& one) { return one.metrics.pumping ? plain(one.metrics.pumping->power) : std::nullopt; });
        add({.group = group,
             .label = "Pumping energy",
             .key = "pumping_energy_kwh_year",
             .unit = "kWh a year",
             .better = Better::Lower},
            [](const Figures& one) {
                return one.metrics.pumping ? plain(one.metrics.pumping->kilowattHoursPerYear()) : std::nullopt;
            });
        add(measured(group, "Todini's resilience index", "resilience_index", Quantity::Number, Better::Higher),
            [](const Figures& one) { return plain(one.metrics.resilience); });
        add(measured(group, "Demand", "demand_l_s", Quantity::Flow),
            [](const Figures& one) { return plain(one.metrics.demand); });
        add(measured(group, "Demand short, worst burst", "failure_shortfall_l_s", Quantity::Flow, Better::Lower),
            [](const Figures& one) { return one.failure; });
    }

    /// The pipes that each design lays, or all the pipes of a variant that has no design.
    void addLengths() {
        struct SizeRow {
            std::pair<std::string, double> order; // Material and bore.
            ComparisonRow row;
        };
        std::vector<SizeRow> sizes;
        const auto addLength = [&](std::size_t variant, const std::string& name, const std::string& material,
                                   const Link& pipe) {
            auto size = std::ranges::find_if(sizes, [&](const SizeRow& one) { return one.row.key == name; });
            if (size == sizes.end()) {
                size = sizes.insert(size, {{material, pipe.diameter},
                                           measured(std::string(kLengthGroup), name, name, Quantity::Length)});
                size->row.values.assign(outcomes_.size(), 0.0);
                size->row.elements.resize(outcomes_.size());
            }
            size->row.values[variant] = size->row.values[variant].value_or(0) + pipe.length;
        };
        for (std::size_t i = 0; i < outcomes_.size(); ++i) {
            const Outcome& outcome = outcomes_[i];
            for (const LaidPipe& laid : outcome.verification.built.laid) {
                addLength(i, sizeLabel(outcome.scenario->brief, laid.catalog, laid.size.name), laid.catalog,
                          outcome.built().links[laid.link]);
            }
            for (const Link& link : outcome.built().links) {
                if (!outcome.result && link.type == LinkType::Pipe) {
                    const std::string bore = withUnit(link.diameter, Quantity::Diameter, flowUnit_);
                    addLength(i, bore + " as drawn", "", link);
                }
            }
        }
        std::ranges::stable_sort(sizes, {}, &SizeRow::order);
        for (SizeRow& size : sizes) {
            table_.rows.push_back(std::move(size.row));
        }
    }

    std::span<const Outcome> outcomes_;
    FlowUnit flowUnit_;
    std::vector<Figures> figures_;
    Comparison table_;
};

} // namespace

std::optional<double> ComparisonRow::difference(std::size_t variant, std::size_t reference) const {
    const auto& own = values.at(variant);
    const auto& other = values.at(reference);
    return own && other ? std::optional(*own - *other) : std::nullopt;
}

std::optional<double> ComparisonRow::shown(std::size_t variant) const {
    const auto& value = values.at(variant);
    return value ? std::optional(roundedTo(*value * factor, decimals)) : std::nullopt;
}

std::optional<double> ComparisonRow::shownDifference(std::size_t variant, std::size_t reference) const {
    const auto own = shown(variant);
    const auto other = shown(reference);
    return own && other && own != other ? std::optional(*own - *other) : std::nullopt;
}

Comparison compare(std::span<const Outcome> outcomes, const ComparisonOptions& options) {
    return outcomes.empty() ? Comparison{} : ComparisonBuilder(outcomes, options).build();
}

Sheet sheetOf(const Comparison& comparison) {
    Sheet sheet{"Variants", {{"Group", "Figure", "Unit"}, {"", "State", ""}}};
    for (std::size_t i = 0; i < comparison.names.size(); ++i) {
        sheet.rows[0].emplace_back(comparison.names[i]);
        sheet.rows[1].emplace_back(stateText(comparison.states[i], comparison.cautions[i]));
    }
    for (const ComparisonRow& row : comparison.rows) {
        Row cells{row.group, row.label, row.unit};
        for (const auto& value : row.values) {
            cells.push_back(value ? Cell(roundedForSheet(*value * row.factor, row.decimals)) : Cell());
        }
        sheet.rows.push_back(std::move(cells));
    }
    return sheet;
}

} // namespace pipewright
