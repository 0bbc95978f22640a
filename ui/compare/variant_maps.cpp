#include "compare/variant_maps.h"

#include "compare/comparison_text.h"
#include "widgets/number_text.h"

#include <QLocale>
#include <QObject>
#include <array>
#include <cmath>

namespace pipewright {
namespace {

/// The kinds differ in width or dashes as well as in colour.
ElementStyle styleOfChange(PipeChangeKind kind) {
    const std::array<ElementStyle, 4> styles{{{QColor(0x00, 0x9e, 0x73), 5, true},
                                              {QColor(0xd5, 0x3e, 0x00), 2, true},
                                              {QColor(0x00, 0x72, 0xb2), 5},
                                              {QColor(0xe6, 0x9f, 0x00), 2.5}}};
    return styles.at(static_cast<std::size_t>(kind));
}

void addPipeChanges(const DesignChanges& changes, FlowUnit flowUnit, StyleOverrides& style) {
    const Unit unit = unitOf(Quantity::Diameter, flowUnit);
    for (const auto& [id, change] : changes.pipes) {
        // A bore's last decimal is shown only where it may be all that differs.
        const bool isClose = std::abs(change.after - change.before) * unit.factor < 10 * std::pow(10, -unit.decimals);
        const auto bore = [factor = unit.factor, decimals = unit.decimals - (isClose ? 0 : 1)](double value) {
            return decimalText(value * factor, decimals);
        };
        ElementStyle own = styleOfChange(change.kind);
        own.label = change.before > 0 && change.after > 0 ? bore(change.before) + " › " + bore(change.after)
                                                          : bore(change.before + change.after);
        style.elements[{ElementKind::Link, id}] = own;
    }
    const QStringList names{QObject::tr("Added"), QObject::tr("Removed"), QObject::tr("Larger"),
                            QObject::tr("Smaller")};
    for (int kind = 0; kind < names.size(); ++kind) {
        style.legend.push_back({names[kind], styleOfChange(static_cast<PipeChangeKind>(kind))});
    }
    style.legend.push_back({QObject::tr("Same bore")});
}

void addPressureChanges(const DesignChanges& changes, FlowUnit flowUnit, StyleOverrides& style) {
    const Unit unit = unitOf(Quantity::Pressure, flowUnit);
    const double slight = isUsCustomary(flowUnit) ? 1 : 0.5;
    const double great = isUsCustomary(flowUnit) ? 5 : 3;
    const auto amount = [&](double value) { return QLocale().toString(value) + ' ' + toQt(unit.symbol); };
    const std::array<LegendEntry, 4> classes{
        {{QObject::tr("Up over %1").arg(amount(great)), {QColor(0x6a, 0x3d, 0x9a)}, ElementKind::Node},
         {QObject::tr("Up over %1").arg(amount(slight)), {QColor(0xb8, 0xa6, 0xdc)}, ElementKind::Node},
         {QObject::tr("Down over %1").arg(amount(slight)), {QColor(0xf4, 0xa5, 0x82)}, ElementKind::Node},
         {QObject::tr("Down over %1").arg(amount(great)), {QColor(0xb2, 0x18, 0x2b)}, ElementKind::Node}}};
    for (const auto& [id, rise] : changes.pressures) {
        const double shown = rise * unit.factor;
        ElementStyle own{.label = signedText(shown, 1)};
        if (std::abs(shown) > slight) {
            const std::size_t rank = shown > great ? 0 : shown > 0 ? 1 : shown >= -great ? 2 : 3;
            own.colour = classes.at(rank).style.colour;
        }
        style.elements[{ElementKind::Node, id}] = own;
    }
    style.legend.insert(style.legend.end(), classes.begin(), classes.end());
}

} // namespace

MapContent mapOf(const Outcome& outcome, const std::string& loading) {
    return {std::make_shared<const Evaluation>(Evaluation{outcome.scenario, outcome.verification}),
            loadingNamed(outcome, loading)};
}

QString differenceSummary(const DesignChanges& changes) {
    std::map<PipeChangeKind, int> counts;
    for (const auto& [id, change] : changes.pipes) {
        ++counts[change.kind];
    }
    const QStringList words{QObject::tr("%L1 added"), QObject::tr("%L1 removed"), QObject::tr("%L1 larger"),
                            QObject::tr("%L1 smaller")};
    QStringList parts;
    for (const auto& [kind, count] : counts) {
        parts << words[static_cast<int>(kind)].arg(count);
    }
    return parts.isEmpty() ? QObject::tr("The same pipes") : QObject::tr("Pipes: %1").arg(parts.join(", "));
}

StyleOverrides differenceStyle(const DesignChanges& changes, const Outcome& reference) {
    const FlowUnit unit = reference.flowUnit();
    StyleOverrides style{.title = QObject::tr("Bore (%1), pressure (%2)")
                                      .arg(unitSymbol(Quantity::Diameter, unit), unitSymbol(Quantity::Pressure, unit)),
                         .ghosts = reference.scenario};
    addPipeChanges(changes, unit, style);
    addPressureChanges(changes, unit, style);
    return style;
}

} // namespace pipewright
