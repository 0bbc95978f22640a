#include "editing/brief_editing.h"
#include "editing/default_rule.h"
#include "io/gis/import_run.h"
#include "io/problem_log.h"
#include "io/size_limits.h"
#include "io/tables/headings.h"

#include <algorithm>
#include <fmt/core.h>

namespace pipewright {
namespace {

std::optional<double> boreOf(const ImportRun& run, std::size_t row) {
    const std::optional<double> outside = run.number(row, "outside");
    const std::optional<double> wall = run.number(row, "wall");
    if (!outside || !wall) {
        return run.number(row, "diameter");
    }
    // Beside these two, a column of diameters is more likely nominal than a third measurement.
    return snapped(*outside - 2 * *wall);
}

/// A size that the catalog has keeps what the row leaves blank.
PipeSize readSize(ImportRun& run, std::size_t row, const Catalog& catalog) {
    const std::optional<double> bore = boreOf(run, row);
    const std::optional<double> cost = run.number(row, "cost");
    std::string name = run.text(row, "name");
    std::ranges::replace(name, '\n', ' ');
    if (name.empty() && bore) {
        name = withUnit(*bore, Quantity::Diameter, run.network().settings.flowUnit);
    }
    const auto known = std::ranges::find(catalog, name, &PipeSize::name);
    if (known == catalog.end()) {
        run.requireElementRow(row, name);
        if (!bore || !cost) {
            throw InputError(bore ? "It has no price." : "It has no bore.");
        }
    }
    PipeSize size = known == catalog.end() ? PipeSize{.name = name} : *known;
    size.diameter = bore.value_or(size.diameter);
    size.costPerMetre = cost.value_or(size.costPerMetre);
    for (const auto& [field, member] :
         {std::pair{"roughness", &PipeSize::roughness}, std::pair{"max_pressure", &PipeSize::maxPressure}}) {
        if (const std::optional<double> value = run.number(row, field)) {
            size.*member = value;
        }
    }
    if (size.diameter <= 0 || size.roughness.value_or(1) <= 0 || size.maxPressure.value_or(1) <= 0) {
        throw InputError("The bore, the roughness and the pressure class must be above zero.");
    }
    if (size.costPerMetre < 0) {
        throw InputError("The price must not be negative.");
    }
    run.claimId(row, size.name);
    return size;
}

/// Prices are never converted, so each currency that is not the project's is pointed out.
void noteCurrencies(ImportRun& run, Brief& brief) {
    const std::size_t column = run.options().columns.at("cost").column;
    std::set<std::string> currencies{std::string(currencyIn(run.records().headings[column]))};
    for (const Record& row : run.records().rows) {
        currencies.emplace(currencyIn(cellText(row.cells[column])));
    }
    currencies.erase("");
    for (const std::string& currency : currencies) {
        if (brief.currency.empty()) {
            brief.currency = currency;
        } else if (!sameCurrency(currency, brief.currency)) {
            run.warn(fmt::format("Prices in {} are taken as {}, without conversion.", currency, brief.currency));
        }
    }
}

void doubtRoughness(ImportRun& run, const Catalog& catalog) {
    const bool wantsC = run.network().settings.hydraulics.formula == HeadLossFormula::HazenWilliams;
    const auto odd = std::ranges::find_if(
        catalog, [&](const PipeSize& size) { return size.roughness && (*size.roughness > 30) != wantsC; });
    if (odd != catalog.end() && run.maps("roughness")) {
        run.warn(fmt::format("The roughness of {} does not look like {}, which this network uses.", inQuotes(odd->name),
                             wantsC ? "a Hazen-Williams C" : "one for the head-loss formula"));
    }
}

/// A rule that offered only sizes which are now gone offers the whole catalog.
void warnOfLostSizes(ImportRun& run, const Brief& before, const Brief& after) {
    const auto isFreed = [](const PipeRule& was, const PipeRule& is) { return !was.sizes.empty() && is.sizes.empty(); };
    if (isFreed(before.pipeDefault, after.pipeDefault) || std::ranges::any_of(before.pipes, [&](const auto& own) {
            return isFreed(own.second, after.ruleFor(own.first));
        })) {
        run.warn("Some pipes were limited to sizes that this list does not have. Those limits are dropped.");
    }
}

} // namespace

void importPrices(ImportRun& run) {
    const ImportOptions& options = run.options();
    Brief& brief = run.proposal().scenario.brief;
    const auto existing = brief.catalogs.find(options.catalog);
    Catalog catalog = options.replaceSizes || existing == brief.catalogs.end() ? Catalog{} : existing->second;
    if (options.catalog.empty()) {
        throw InputError("Give the catalog a name.");
    }
    if (!run.maps("cost")) {
        throw InputError("Choose the column of prices.");
    }
    if (!run.maps("diameter") && !(run.maps("outside") && run.maps("wall")) && (catalog.empty() || !run.maps("name"))) {
        throw InputError("Choose the column of bores, or those of outside diameter and wall thickness.");
    }
    if (run.records().rows.size() > kMaxPriceRows) {
        throw InputError(fmt::format("A price list may have {} rows at most.", kMaxPriceRows));
    }
    std::vector<double> bores;
    run.forEachRow([&](std::size_t row) {
        const PipeSize size = readSize(run, row, catalog);
        const auto known = std::ranges::find(catalog, size.name, &PipeSize::name);
        ++(known == catalog.end() ? run.proposal().added : run.proposal().updated);
        (known == catalog.end() ? catalog.emplace_back() : *known) = size;
        bores.push_back(size.diameter);
    });
    if (bores.empty()) {
        return;
    }
    std::ranges::stable_sort(catalog, {}, &PipeSize::diameter);
    run.doubtDiameters(std::move(bores));
    doubtRoughness(run, catalog);
    noteCurrencies(run, brief);
    const Brief before = brief;
    setCatalogSizes(brief, options.catalog, std::move(catalog));
    if (options.useCatalog) {
        PipeRule rule = brief.pipeDefault;
        // Prices are no reason to lay afresh the pipes that exist.
        if (rule.action == PipeAction::Keep && run.network().links.empty()) {
            rule.action = PipeAction::Size;
        }
        setRuleCatalog(brief, rule, options.catalog);
        setDefaultRule(brief, rule);
    }
    warnOfLostSizes(run, before, brief);
}

} // namespace pipewright
