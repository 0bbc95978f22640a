#include "brief/loading_columns.h"

#include "brief/demand_tools.h"
#include "brief/limit_fields.h"
#include "design/limits/limit.h"
#include "design/limits/loading_text.h"
#include "editing/brief_editing.h"
#include "hydraulics/diagnosis.h"
#include "widgets/element_names.h"
#include "widgets/number_text.h"
#include "widgets/refusal.h"

#include <QRegularExpression>
#include <algorithm>
#include <cmath>
#include <set>

namespace pipewright {
namespace {

using Columns = std::vector<LoadingColumn>;

/// The IDs in `value`, each once. Without a `type` they are of any links.
std::vector<std::string> idsIn(const PropertyValue& value, const Network& network, std::optional<ElementType> type) {
    std::set<std::string> known;
    for (const Node& node : network.nodes) {
        if (type == typeOf(node)) {
            known.insert(node.id);
        }
    }
    for (const Link& link : network.links) {
        if (!type || type == typeOf(link)) {
            known.insert(link.id);
        }
    }
    static const QRegularExpression kSeparator("[,;\\s]+");
    std::vector<std::string> ids;
    std::set<std::string> listed;
    for (const QString& item : toQt(std::get<std::string>(value)).split(", ", Qt::SkipEmptyParts)) {
        // An ID may have a comma of its own.
        for (const QString& id :
             known.contains(item.toStdString()) ? QStringList{item} : item.split(kSeparator, Qt::SkipEmptyParts)) {
            if (!known.contains(id.toStdString())) {
                refuse(LoadingColumn::tr("There is no %1 “%2”.")
                           .arg(type ? typeName(*type).toLower() : LoadingColumn::tr("link"), id));
            }
            if (listed.insert(id.toStdString()).second) {
                ids.push_back(id.toStdString());
            }
        }
    }
    return ids;
}

bool hasTanks(const Scenario& scenario, const Loading& /*loading*/) {
    return std::ranges::count(scenario.network.nodes, NodeType::Tank, &Node::type) > 0;
}

bool mayRefillTanks(const Scenario& scenario, const Loading& loading) {
    return !loading.tanksRefill.empty() || (hasTanks(scenario, loading) && !loading.isEmergency());
}

bool hasFire(const Scenario& /*scenario*/, const Loading& loading) {
    return loading.fireAtEach.has_value();
}

bool limitsOnlyDemands(const Scenario& scenario, const Loading& loading) {
    return loading.limits.demandNodesOnly.value_or(scenario.brief.limits.demandNodesOnly.value_or(false));
}

std::string demandKey(const DemandTime& time) {
    if (time.basis == DemandBasis::Hour) {
        return QString::number(time.hours, 'g', 17).toStdString();
    }
    return time.basis == DemandBasis::Peak ? "peak" : "base";
}

/// Each step of the longest pattern, and the loading's own hour.
std::vector<NamedChoice> demandChoices(const Scenario& scenario, const Loading& loading) {
    constexpr std::size_t kMostSteps = 7 * 24 * 4;
    std::size_t steps = 1;
    for (const Pattern& pattern : scenario.network.patterns) {
        steps = std::clamp(pattern.factors.size(), steps, kMostSteps);
    }
    std::set<double> hours{loading.demandAt.hours};
    for (std::size_t step = 0; step < steps; ++step) {
        hours.insert(static_cast<double>(step * scenario.network.settings.times.patternStep) / kSecondsPerHour);
    }
    std::vector<NamedChoice> choices{{"peak", LoadingColumn::tr("Peak")}, {"base", LoadingColumn::tr("Base")}};
    for (const double hour : hours) {
        choices.push_back({demandKey({.hours = hour}), toQt(elapsedText(std::llround(hour * kSecondsPerHour)))});
    }
    return choices;
}

void addDemandColumns(Columns& columns) {
    columns.push_back({.name = LoadingColumn::tr("Name"),
                       .format = {.kind = PropertyKind::Text},
                       .get = [](const Scenario&, const Loading& loading) { return loading.name; },
                       .set = [](const Scenario&, Loading& loading,
                                 const PropertyValue& value) { loading.name = std::get<std::string>(value); }});
    columns.push_back(
        {.name = LoadingColumn::tr("Demand"),
         .help = LoadingColumn::tr("The patterns' step with the greatest total, the base demands without their "
                                   "patterns, or a time from the start."),
         .format = {.kind = PropertyKind::Choice},
         .get = [](const Scenario&, const Loading& loading) { return demandKey(loading.demandAt); },
         .set =
             [](const Scenario&, Loading& loading, const PropertyValue& value) {
                 const QString key = toQt(std::get<std::string>(value));
                 loading.demandAt = key == "peak"   ? DemandTime{DemandBasis::Peak}
                                    : key == "base" ? DemandTime{DemandBasis::Base}
                                                    : DemandTime{.hours = key.toDouble()};
             },
         .choices = demandChoices});
    columns.push_back({.name = LoadingColumn::tr("Factor"),
                       .help = LoadingColumn::tr("Multiplies that demand, but not one that is fixed by junction."),
                       .format = {.range = kNotNegative},
                       .get = [](const Scenario&, const Loading& loading) { return loading.demandMultiplier; },
                       .set = [](const Scenario&, Loading& loading,
                                 const PropertyValue& value) { loading.demandMultiplier = std::get<double>(value); }});
    columns.push_back({.name = LoadingColumn::tr("Total"),
                       .help = LoadingColumn::tr("What all junctions draw, without the fire."),
                       .format = {.quantity = Quantity::Flow},
                       .get = [](const Scenario& s, const Loading& l) { return totalDemand(s.network, l); }});
    const std::vector<NamedChoice> levels{{"initial", LoadingColumn::tr("As drawn")},
                                          {"lowest", LoadingColumn::tr("Low")},
                                          {"highest", LoadingColumn::tr("Full")}};
    columns.push_back(
        {.name = LoadingColumn::tr("Tanks"),
         .help =
             LoadingColumn::tr("A low tank is at its minimum level and still supplies. A full one takes nothing in."),
         .format = {.kind = PropertyKind::Choice, .choices = levels},
         .get = [levels](const Scenario&, const Loading& l) { return levels[static_cast<int>(l.tanksAt)].key; },
         .set =
             [levels](const Scenario&, Loading& loading, const PropertyValue& value) {
                 loading.tanksAt = static_cast<TankLevel>(
                     std::ranges::find(levels, std::get<std::string>(value), &NamedChoice::key) - levels.begin());
             },
         .condition = hasTanks});
}

std::string caseKey(const Scenario& /*scenario*/, const Loading& loading) {
    if (loading.fireAtEach) {
        return loading.fireAtEach->together ? "fires" : "fire";
    }
    return loading.burstInEach ? "burst" : "none";
}

void setCase(const Scenario& scenario, Loading& loading, const PropertyValue& value) {
    const auto& key = std::get<std::string>(value);
    const FlowUnit unit = scenario.network.settings.flowUnit;
    // A fire or burst inherits no limits, and would otherwise pass with any pressure at all.
    if (key != "none" && !loading.isEmergency()) {
        loading.limits.minPressure = loading.limits.minPressure.value_or(usualResidualPressure(unit));
        if (limitsOnlyDemands(scenario, loading)) {
            loading.limits.minPressureElsewhere = loading.limits.minPressureElsewhere.value_or(0);
        }
    }
    if (key != "none") {
        loading.tanksRefill.clear();
    }
    FireAtEach fire = loading.fireAtEach.value_or(FireAtEach{.flow = usualFireFlow(unit)});
    fire.together = key == "fires";
    loading.fireAtEach = key.starts_with("fire") ? std::optional(fire) : std::nullopt;
    loading.burstInEach = key == "burst" ? std::optional(loading.burstInEach.value_or(BurstInEach{})) : std::nullopt;
}

void addCaseColumns(Columns& columns) {
    columns.push_back(
        {.name = LoadingColumn::tr("Case"),
         .help = LoadingColumn::tr("A fire at each junction in turn, fires at all of them at once, or a burst in each "
                                   "pipe in turn. Such a loading has only its own limits."),
         .format = {.kind = PropertyKind::Choice,
                    .choices = {{"none", LoadingColumn::tr("None")},
                                {"fire", LoadingColumn::tr("Fire")},
                                {"fires", LoadingColumn::tr("Fires at once")},
                                {"burst", LoadingColumn::tr("Burst")}}},
         .get = caseKey,
         .set = setCase});
    columns.push_back({.name = LoadingColumn::tr("Fire"),
                       .help = LoadingColumn::tr("Drawn on top of the junction's demand."),
                       .format = {.quantity = Quantity::Flow, .range = kPositive},
                       .get = [](const Scenario&, const Loading& loading) { return loading.fireAtEach->flow; },
                       .set = [](const Scenario&, Loading& loading,
                                 const PropertyValue& value) { loading.fireAtEach->flow = std::get<double>(value); },
                       .condition = hasFire});
    columns.push_back(
        {.key = "at",
         .name = LoadingColumn::tr("At"),
         .help = LoadingColumn::tr("The junctions that may have the fire, or the pipes that may burst. Blank is all."),
         .format = {.kind = PropertyKind::Text},
         .get =
             [](const Scenario&, const Loading& l) {
                 return idListText(l.fireAtEach ? l.fireAtEach->junctions : l.burstInEach->pipes);
             },
         .set =
             [](const Scenario& scenario, Loading& loading, const PropertyValue& value) {
                 if (loading.fireAtEach) {
                     loading.fireAtEach->junctions = idsIn(value, scenario.network, ElementType::Junction);
                 } else {
                     loading.burstInEach->pipes = idsIn(value, scenario.network, ElementType::Pipe);
                 }
             },
         .condition = [](const Scenario&, const Loading& loading) { return loading.isEmergency(); },
         .placeholder =
             [](const Scenario&, const Loading& loading) {
                 return loading.fireAtEach ? LoadingColumn::tr("Every junction") : LoadingColumn::tr("Every pipe");
             }});
}

LoadingColumn listColumn(LoadingColumn column, std::vector<std::string> Loading::*member,
                         std::optional<ElementType> type) {
    column.format.kind = PropertyKind::Text;
    column.get = [member](const Scenario&, const Loading& loading) { return idListText(loading.*member); };
    column.set = [member, type](const Scenario& scenario, Loading& loading, const PropertyValue& value) {
        loading.*member = idsIn(value, scenario.network, type);
    };
    return column;
}

LoadingColumn limitColumn(const LimitField& field) {
    return {.name = field.name,
            .help = field.help + u' ' +
                    LoadingColumn::tr("Blank takes the brief's limit, but not in a fire or burst. \"none\" lifts it."),
            .format = field.format,
            .get = [field](const Scenario&, const Loading& l) { return numberOrBlank(l.limits.*field.member); },
            .set = [field](const Scenario&, Loading& loading,
                           const PropertyValue& value) { loading.limits.*field.member = limitIn(value, field.lifted); },
            .placeholder =
                [field](const Scenario& scenario, const Loading& loading) {
                    ValueFormat format = field.format;
                    format.flowUnit = scenario.network.settings.flowUnit;
                    const Limit general = loading.isEmergency() ? std::nullopt : scenario.brief.limits.*field.member;
                    return format.fieldText(general.value_or(kUnlimited));
                }};
}

LoadingColumn demandNodesColumn() {
    return {.name = LoadingColumn::tr("Only at demands"),
            .help = LoadingColumn::tr("The pressure limits hold only at junctions that draw water."),
            .format = {.kind = PropertyKind::Flag},
            .get = limitsOnlyDemands,
            .set = [](const Scenario& scenario, Loading& loading, const PropertyValue& value) {
                const bool wanted = std::get<bool>(value);
                const bool usual = scenario.brief.limits.demandNodesOnly.value_or(false);
                loading.limits.demandNodesOnly = wanted == usual ? std::nullopt : std::optional(wanted);
            }};
}

} // namespace

std::string idListText(const std::vector<std::string>& ids) {
    std::string text;
    for (const std::string& id : ids) {
        text += text.empty() ? id : ", " + id;
    }
    return text;
}

std::vector<LoadingColumn> loadingColumns() {
    Columns columns;
    addDemandColumns(columns);
    addCaseColumns(columns);
    for (const LimitField& field : limitFields()) {
        const bool isElsewhere = field.member == &Limits::minPressureElsewhere;
        if (isElsewhere) {
            columns.push_back(demandNodesColumn());
        }
        columns.push_back(limitColumn(field));
        if (isElsewhere) {
            columns.back().condition = limitsOnlyDemands;
        }
        if (field.member == &Limits::minPressure) {
            columns.push_back(
                listColumn({.key = "closed",
                            .name = LoadingColumn::tr("Closed"),
                            .help = LoadingColumn::tr("Links that are out of service, whatever their controls say.")},
                           &Loading::closed, std::nullopt));
        }
    }
    columns.push_back(listColumn({.key = "refill",
                                  .name = LoadingColumn::tr("Must refill"),
                                  .help = LoadingColumn::tr("Tanks that must take in at least what they give."),
                                  .condition = mayRefillTanks},
                                 &Loading::tanksRefill, ElementType::Tank));
    return columns;
}

} // namespace pipewright
