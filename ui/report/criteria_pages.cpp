#include "report/report_writer.h"

#include "design/limits/general_limits.h"
#include "design/limits/load_case.h"
#include "design/limits/loading_text.h"
#include "design/offers.h"
#include "model/naming.h"
#include "widgets/number_text.h"

#include <algorithm>
#include <cmath>

namespace pipewright {

void ReportWriter::writeCriteria() {
    writeLoadings();
    writeGeneralLimits();
    writeOwnLimits();
    writeAssumptions();
    writeCatalogs();
}

void ReportWriter::writeLoadings() {
    PrintTable table{
        {{tr("Loading")}, {tr("Stands for")}, figureColumn(tr("Demand"), symbol(Quantity::Flow)), {tr("Conditions")}}};
    for (const Loading& loading : loadingsOf(brief_)) {
        table.rows.push_back(
            {{toQt(loading.name), toQt(demandText(network_, loading)),
              number(totalDemand(network_, loading), Quantity::Flow), toQt(conditionsText(network_, loading))}});
    }
    table.dropEmptyColumns();
    pages_.subheading(tr("Loadings"));
    printTable(pages_, table);
    pages_.paragraph(designsForFires(brief_) ? tr("Each loading is a steady state. A fire is on top of the demand.")
                                             : tr("Each loading is a steady state."),
                     type::kNote);
}

void ReportWriter::writeGeneralLimits() {
    constexpr std::array kGeneral{std::pair(LimitKind::MinPressure, &Limits::minPressure),
                                  std::pair(LimitKind::MaxPressure, &Limits::maxPressure),
                                  std::pair(LimitKind::MinVelocity, &Limits::minVelocity),
                                  std::pair(LimitKind::MaxVelocity, &Limits::maxVelocity),
                                  std::pair(LimitKind::MinFlow, &Limits::minFlow),
                                  std::pair(LimitKind::MaxGradient, &Limits::maxGradient)};
    PrintTable table{{{tr("Loading")}}};
    for (const auto& [kind, member] : kGeneral) {
        table.columns.push_back(figureColumn(limitName(kind), symbol(limitQuantity(kind))));
    }
    table.columns.push_back({tr("Pressure limits hold at")});
    table.columns.push_back(figureColumn(tr("Minimum elsewhere"), symbol(Quantity::Pressure)));
    const auto text = [this](const Limit& limit, Quantity measured) {
        return limit && std::isfinite(*limit) ? number(*limit, measured) : QString();
    };
    for (const Loading& loading : loadingsOf(brief_)) {
        const Limits limits = generalLimits(brief_, loading);
        PrintRow row{{toQt(loading.name)}};
        for (const auto& [kind, member] : kGeneral) {
            row.cells.emplace_back(text(limits.*member, limitQuantity(kind)));
        }
        const bool drawingOnly = limits.demandNodesOnly.value_or(false);
        const bool onPressure = !row.cells[1].text.isEmpty() || !row.cells[2].text.isEmpty();
        const QString places = drawingOnly ? tr("Junctions with demand") : tr("Every junction");
        row.cells.emplace_back(onPressure ? places : QString());
        row.cells.emplace_back(drawingOnly ? text(limits.minPressureElsewhere, Quantity::Pressure) : QString());
        table.rows.push_back(std::move(row));
    }
    table.dropEmptyColumns();
    if (table.columns.size() == 1) {
        return;
    }
    pages_.subheading(tr("Limits"));
    printTable(pages_, table);
    QString note =
        tr("Limits on velocity, flow and head loss apply to new pipes, as pressure classes do in every loading.");
    if (std::ranges::any_of(brief_.loadings, &Loading::isEmergency)) {
        note += ' ' + tr("A loading with fires or bursts has only the limits in its own line.");
    }
    pages_.paragraph(note, type::kNote);
}

// Junctions that share a limit share a line.
void ReportWriter::writeOwnLimits() {
    constexpr int kMostNamed = 24;
    constexpr std::size_t kMostLines = 16;
    std::map<std::pair<QString, QString>, QStringList> junctionsByRule;
    const auto addLimits = [&](const QString& loading, const std::map<std::string, PressureLimits>& nodes) {
        const auto words = [&](const Limit& limit, const QString& bounded, const QString& lifted) {
            return !limit ? QString() : std::isfinite(*limit) ? bounded.arg(given(*limit, Quantity::Pressure)) : lifted;
        };
        for (const auto& [id, limits] : nodes) {
            const QString rule = listed({words(limits.minPressure, tr("at least %1"), tr("no minimum")),
                                         words(limits.maxPressure, tr("at most %1"), tr("no maximum"))});
            if (!rule.isEmpty()) {
                junctionsByRule[{loading, tr("Pressure: %1").arg(rule)}] << toQt(id);
            }
        }
    };
    addLimits({}, brief_.nodes);
    for (const Loading& loading : brief_.loadings) {
        addLimits(toQt(loading.name), loading.nodes);
        for (const auto& [id, demand] : loading.demands) {
            junctionsByRule[{toQt(loading.name), tr("Demand: %1").arg(given(demand, Quantity::Flow))}] << toQt(id);
        }
        for (const auto& [id, extra] : loading.extraDemands) {
            junctionsByRule[{toQt(loading.name), tr("Extra demand: %1").arg(given(extra, Quantity::Flow))}] << toQt(id);
        }
    }
    if (junctionsByRule.empty()) {
        return;
    }
    pages_.subheading(tr("Junctions with their own criteria"));
    if (junctionsByRule.size() > kMostLines) {
        pages_.paragraph(tr("Many junctions have their own pressure limits or demands. The schedules give them all."));
        return;
    }
    const QString usual =
        std::ranges::any_of(brief_.loadings, &Loading::isEmergency) ? tr("All but fires and bursts") : tr("All");
    PrintTable table{{{tr("Criterion")}, {tr("Loading")}, {tr("Junctions")}}};
    for (const auto& [rule, ids] : junctionsByRule) {
        const QString rest = ids.size() > kMostNamed ? tr("%L1 more").arg(ids.size() - kMostNamed) : QString();
        const QString loading = rule.first.isEmpty() && brief_.loadings.size() > 1 ? usual : rule.first;
        table.rows.push_back({{rule.second, loading, listed(ids.mid(0, kMostNamed) << rest)}});
    }
    table.dropEmptyColumns();
    printTable(pages_, table);
}

QString ReportWriter::givenPrice(double amount) const {
    return (givenNumber(amount) + QChar::Nbsp + toQt(brief_.currency)).trimmed();
}

QString ReportWriter::pumpTerms(const PumpRule& rule) const {
    const Unit flow = unitOf(Quantity::Flow, outcome_.flowUnit());
    const Unit head = unitOf(Quantity::Head, outcome_.flowUnit());
    const Unit power = unitOf(Quantity::Power, outcome_.flowUnit());
    QStringList terms{
        tr("Head from %1 to %2").arg(given(rule.minHead, Quantity::Head), given(rule.maxHead, Quantity::Head))};
    if (rule.flow) {
        terms << tr("flow %1").arg(given(*rule.flow, Quantity::Flow));
    }
    if (rule.energyCostPerFlowAndHead > 0) {
        terms << tr("energy %1 per %2 and %3 of head")
                     .arg(givenPrice(rule.energyCostPerFlowAndHead / flow.factor / head.factor), toQt(flow.symbol),
                          toQt(head.symbol));
    }
    if (rule.costPerWatt > 0) {
        terms << tr("%1 per %2 of water power").arg(givenPrice(rule.costPerWatt / power.factor), toQt(power.symbol));
    }
    if (rule.impeller) {
        terms << tr("priced by its impeller");
    }
    return terms.join("; ");
}

QString ReportWriter::groupTerms() const {
    std::map<std::string, std::vector<ElementRef>> groups;
    for (const Link& link : network_.links) {
        if (const PipeRule& rule = brief_.ruleFor(link.id); link.type == LinkType::Pipe && !rule.group.empty()) {
            groups[rule.group].push_back({ElementKind::Link, link.id});
        }
    }
    QStringList terms;
    for (const auto& [name, pipes] : groups) {
        terms << tr("%1: %2").arg(toQt(name), toQt(listOfIds(pipes)));
    }
    return terms.join("; ");
}

void ReportWriter::writeAssumptions() {
    const auto pipes = [&](PipeAction action, const QString& words) {
        const auto count = std::ranges::count_if(network_.links, [&](const Link& link) {
            return link.type == LinkType::Pipe && brief_.ruleFor(link.id).action == action;
        });
        return counted(count, words, words);
    };
    const QStringList formulas{tr("Hazen–Williams"), tr("Darcy–Weisbach"), tr("Chézy–Manning")};
    std::vector<PrintedFact> facts{
        {tr("Head loss"), formulas.at(static_cast<int>(network_.settings.hydraulics.formula))},
        {tr("Pipes"),
         listed({pipes(PipeAction::Size, tr("to be sized")), pipes(PipeAction::Optional, tr("that may be left out")),
                 pipes(PipeAction::Upgrade, tr("that may be reinforced")),
                 pipes(PipeAction::Keep, tr("kept unchanged"))})},
        {tr("Split pipes"), brief_.splitPipes ? tr("A pipe may be laid in lengths of different sizes") : QString()},
        {tr("Whole lengths"), brief_.splitPipes && brief_.segmentStep
                                  ? tr("All but one of a pipe’s lengths are multiples of %1")
                                        .arg(given(*brief_.segmentStep, Quantity::Length))
                                  : QString()},
        {tr("Taper"), brief_.taper ? tr("Along a branch, a bore never grows downstream") : QString()},
        {tr("Groups of one size"), groupTerms()},
        {tr("Existing failures"),
         brief_.excuseExistingFailures
             ? tr("A junction has no pressure limit in a loading that it fails without the new pipes")
             : QString()}};
    for (const auto& [id, rule] : brief_.pumps) {
        facts.push_back({tr("Pump %1").arg(toQt(id)), pumpTerms(rule)});
    }
    const Unit head = unitOf(Quantity::Head, outcome_.flowUnit());
    for (const auto& [id, rule] : brief_.sources) {
        facts.push_back({tr("Source %1").arg(toQt(id)),
                         tr("Water level from %1 to %2; %3 per %4 above the lowest")
                             .arg(given(rule.minHead, Quantity::Head), given(rule.maxHead, Quantity::Head),
                                  givenPrice(rule.costPerMetre / head.factor), toQt(head.symbol))});
    }
    if (const auto& economics = brief_.economics) {
        facts.push_back(
            {tr("Finance"), tr("%1 interest over %2 years; upkeep %3 of capital a year")
                                .arg(percent(economics->interestRate), givenNumber(economics->lifetimeYears),
                                     percent(economics->upkeepRate))});
        facts.push_back({tr("Energy"), tr("%1 per kWh; %2 hours a year at %3 efficiency")
                                           .arg(givenPrice(economics->tariffPerKwh),
                                                givenNumber(economics->hoursPerYear), percent(economics->efficiency))});
    }
    facts.push_back({tr("Capital factor"), brief_.capitalFactor == 1 ? QString() : givenNumber(brief_.capitalFactor)});
    pages_.subheading(tr("Assumptions"));
    printFacts(pages_, facts);
}

void ReportWriter::writeCatalogs() {
    std::map<std::string, std::set<const PipeSize*>> offered;
    for (const Link& link : network_.links) {
        const PipeRule& rule = brief_.ruleFor(link.id);
        if (link.type == LinkType::Pipe && rule.action != PipeAction::Keep) {
            const std::vector<const PipeSize*> sizes = offeredSizes(brief_, rule);
            offered[rule.catalog].insert(sizes.begin(), sizes.end());
        }
    }
    const Quantity roughness = roughnessQuantity(network_.settings.hydraulics.formula);
    const Unit roughnessUnit = unitOf(roughness, outcome_.flowUnit());
    const bool isHazenWilliams = network_.settings.hydraulics.formula == HeadLossFormula::HazenWilliams;
    const QString perLength = tr("%1 per %2").arg(toQt(brief_.currency), symbol(Quantity::Length)).trimmed();
    PrintTable table{{{tr("Size")},
                      figureColumn(tr("Bore"), symbol(Quantity::Diameter)),
                      figureColumn(tr("Roughness"), isHazenWilliams ? "C" : symbol(roughness)),
                      figureColumn(tr("Pressure class"), symbol(Quantity::Pressure)),
                      figureColumn(tr("Rate"), perLength)}};
    table.points = 8;
    table.continued = tr("Pipe sizes on offer, continued");
    for (const auto& [catalog, sizes] : offered) {
        if (offered.size() > 1 && !sizes.empty()) {
            table.rows.push_back({{toQt(catalog)}, RowStyle::Group});
        }
        for (const PipeSize* size : sizes) {
            table.rows.push_back({{toQt(size->name), number(size->diameter, Quantity::Diameter),
                                   size->roughness ? givenNumber(*size->roughness * roughnessUnit.factor) : QString(),
                                   size->maxPressure ? number(*size->maxPressure, Quantity::Pressure) : QString(),
                                   number(size->costPerMetre, Quantity::CostPerLength)}});
        }
    }
    if (!table.rows.empty()) {
        table.dropEmptyColumns();
        pages_.subheading(tr("Pipe sizes on offer"));
        printTable(pages_, table);
    }
}

} // namespace pipewright
