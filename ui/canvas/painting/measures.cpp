#include "canvas/painting/measures.h"

#include "canvas/painting/frame.h"
#include "hydraulics/laws/head_loss.h"
#include "study/bursts.h"
#include "study/fire_flow.h"
#include "widgets/number_text.h"

#include <QCoreApplication>
#include <QLocale>
#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

namespace pipewright {
namespace {

constexpr std::size_t kMostExactClasses = 10;
constexpr double kMostRangeClasses = 6;
constexpr double kSameBore = 5e-5;

/// All that the map knows of a measure. The rows follow the order of the enumerators.
template <class Element> struct MeasureRow {
    const char* name;
    Quantity quantity;
    double (*value)(const Element&);
};

const MeasureRow<DrawnNode>& rowOf(NodeMeasure measure) {
    static constexpr auto kRows = std::to_array<MeasureRow<DrawnNode>>({
        {QT_TRANSLATE_NOOP("Map", "None"), Quantity::Number, [](auto&) { return kNoValue; }},
        {QT_TRANSLATE_NOOP("Map", "Pressure"), Quantity::Pressure, [](auto& n) { return n.head - n.elevation; }},
        {QT_TRANSLATE_NOOP("Map", "Head"), Quantity::Head, [](auto& n) { return n.head; }},
        {QT_TRANSLATE_NOOP("Map", "Elevation"), Quantity::Head, [](auto& n) { return n.elevation; }},
        {QT_TRANSLATE_NOOP("Map", "Demand"), Quantity::Flow, [](auto& n) { return n.demand; }},
        {QT_TRANSLATE_NOOP("Map", "Fire flow"), Quantity::Flow,
         [](auto& n) { return n.fire != nullptr ? n.fire->flow.value_or(kNoValue) : kNoValue; }},
    });
    return kRows.at(static_cast<std::size_t>(measure));
}

const MeasureRow<DrawnPiece>& rowOf(LinkMeasure measure) {
    static constexpr auto kRows = std::to_array<MeasureRow<DrawnPiece>>({
        {QT_TRANSLATE_NOOP("Map", "None"), Quantity::Number, [](auto&) { return kNoValue; }},
        {QT_TRANSLATE_NOOP("Map", "Diameter"), Quantity::Diameter, [](auto& p) { return p.diameter; }},
        {QT_TRANSLATE_NOOP("Map", "Velocity"), Quantity::Velocity,
         [](auto& p) { return std::abs(p.flow) / boreArea(p.diameter); }},
        {QT_TRANSLATE_NOOP("Map", "Flow"), Quantity::Flow, [](auto& p) { return std::abs(p.flow); }},
        {QT_TRANSLATE_NOOP("Map", "Gradient"), Quantity::Gradient, [](auto& p) { return p.gradient; }},
        {QT_TRANSLATE_NOOP("Map", "Length"), Quantity::Length, [](auto& p) { return p.length; }},
        {QT_TRANSLATE_NOOP("Map", "New or existing"), Quantity::Number, [](auto&) { return kNoValue; }},
        {QT_TRANSLATE_NOOP("Map", "Burst loss"), Quantity::Flow,
         [](auto& p) { return p.burst != nullptr ? p.burst->shortfall : kNoValue; }},
    });
    return kRows.at(static_cast<std::size_t>(measure));
}

/// Round borders over the bulk of the values, so that a few extremes do not leave the rest in one colour.
ColourScale fitScale(std::vector<double> values, Quantity quantity, FlowUnit flowUnit) {
    std::erase_if(values, [](double value) { return !std::isfinite(value); });
    if (values.empty()) {
        return {};
    }
    std::sort(values.begin(), values.end());
    if (quantity == Quantity::Diameter) {
        std::vector<double> sizes = values;
        sizes.erase(std::unique(sizes.begin(), sizes.end(), [](double a, double b) { return b - a < kSameBore; }),
                    sizes.end());
        if (sizes.size() <= kMostExactClasses) {
            return {sizes, true};
        }
    }
    const Unit unit = unitOf(quantity, flowUnit);
    const std::size_t tail = values.size() / 25;
    const double low = values[tail] * unit.factor;
    const double high = values[values.size() - 1 - tail] * unit.factor;
    const double finest = std::max(std::pow(10, -unit.decimals), std::abs(high) * 1e-6);
    const double step = roundStepAbove(std::max((high - low) / kMostRangeClasses, finest));
    ColourScale scale;
    for (auto i = std::llround(std::floor(low / step + 1e-6)) + 1; static_cast<double>(i) * step < high - 1e-6 * step;
         ++i) {
        scale.values.push_back(static_cast<double>(i) * step / unit.factor);
    }
    return scale.values.empty() ? ColourScale{{values[values.size() / 2]}, true} : scale;
}

/// Shares of the demand. A fitted scale would lose the few bursts that matter among the many that cost nothing.
ColourScale burstScale(const BurstStudy& study) {
    ColourScale scale{.values = {1e-9}, .names = {QCoreApplication::translate("Map", "None")}};
    int below = 0;
    for (const int percent : {1, 5, 20, 50}) {
        scale.values.push_back(std::max(study.demand * percent / 100, 2e-9));
        scale.names.push_back(below == 0 ? QStringLiteral("< %L1 %").arg(percent)
                                         : QStringLiteral("%L1 – %L2 %").arg(below).arg(percent));
        below = percent;
    }
    scale.names.push_back(QStringLiteral("≥ %L1 %").arg(below));
    return scale;
}

/// Empty unless each class has one short name, which is the same in all its pipes.
std::vector<QString> sizeNames(const ColourScale& scale, const std::vector<const DrawnPiece*>& pipes) {
    constexpr std::size_t kLongestName = 14;
    std::vector<QString> names(classCount(scale));
    for (const DrawnPiece* pipe : pipes) {
        if (pipe->size == nullptr || pipe->size->name.size() > kLongestName) {
            return {};
        }
        const QString name = toQt(pipe->size->name);
        if (const QString earlier = std::exchange(names[classOf(scale, pipe->diameter)], name);
            !earlier.isEmpty() && earlier != name) {
            return {};
        }
    }
    return names;
}

int decimalsWorthShowing(double shown) {
    if (std::abs(shown) < 10) {
        return 4;
    }
    return std::abs(shown) < 100 ? 1 : 0;
}

/// Without zeros at its end, and never "-0".
QString trimmedNumber(double shown, int decimals) {
    const double power = std::pow(10, decimals);
    return QLocale().toString(std::round(shown * power) / power + 0.0, 'f', QLocale::FloatingPointShortest);
}

} // namespace

QString measureName(NodeMeasure measure) {
    return QCoreApplication::translate("Map", rowOf(measure).name);
}

QString measureName(LinkMeasure measure) {
    return QCoreApplication::translate("Map", rowOf(measure).name);
}

QString workName(PipeWork work) {
    constexpr std::array kNames{QT_TRANSLATE_NOOP("Map", "Existing"), QT_TRANSLATE_NOOP("Map", "Relined"),
                                QT_TRANSLATE_NOOP("Map", "Parallel"), QT_TRANSLATE_NOOP("Map", "New"),
                                QT_TRANSLATE_NOOP("Map", "Left out")};
    return QCoreApplication::translate("Map", kNames.at(static_cast<std::size_t>(work)));
}

MapOptions withoutFires(MapOptions options, const MapOptions& instead) {
    for (const auto measure : {&MapOptions::nodeColour, &MapOptions::nodeLabel}) {
        options.*measure = options.*measure == NodeMeasure::FireFlow ? instead.*measure : options.*measure;
    }
    return options;
}

MapOptions withoutBursts(MapOptions options, const MapOptions& instead) {
    for (const auto measure : {&MapOptions::linkColour, &MapOptions::linkLabel}) {
        options.*measure = options.*measure == LinkMeasure::BurstLoss ? instead.*measure : options.*measure;
    }
    return options;
}

Quantity quantityOf(NodeMeasure measure) {
    return rowOf(measure).quantity;
}

Quantity quantityOf(LinkMeasure measure) {
    return rowOf(measure).quantity;
}

double DrawnNode::value(NodeMeasure measure) const {
    return rowOf(measure).value(*this);
}

double DrawnPiece::value(LinkMeasure measure) const {
    return rowOf(measure).value(*this);
}

ColourScales fitColourScales(std::span<const DrawnNetwork> networks, const MapOptions& options) {
    std::vector<double> nodes;
    std::vector<double> links;
    std::vector<const DrawnPiece*> pipes;
    for (const DrawnNetwork& drawn : networks) {
        for (const DrawnNode& node : drawn.nodes()) {
            if (node.node->type == NodeType::Junction) {
                nodes.push_back(node.value(options.nodeColour));
            }
        }
        for (const DrawnPiece& piece : drawn.pieces()) {
            if (drawn.links()[piece.link].isLaid()) {
                links.push_back(piece.value(options.linkColour));
                pipes.push_back(&piece);
            }
        }
    }
    const FlowUnit unit = networks.empty() ? FlowUnit::Lps : networks.front().flowUnit();
    ColourScales scales{fitScale(std::move(nodes), quantityOf(options.nodeColour), unit),
                        fitScale(std::move(links), quantityOf(options.linkColour), unit)};
    if (scales.links.exact && options.linkColour == LinkMeasure::Diameter) {
        scales.links.names = sizeNames(scales.links, pipes);
    }
    if (options.linkColour == LinkMeasure::BurstLoss && !networks.empty() && networks.front().content().bursts) {
        scales.links = burstScale(*networks.front().content().bursts);
    }
    return scales;
}

ColourScales colourScalesFor(std::span<const MapContent> maps, const MapOptions& options) {
    return fitColourScales(std::vector<DrawnNetwork>(maps.begin(), maps.end()), options);
}

std::size_t classCount(const ColourScale& scale) {
    return scale.values.size() + (scale.exact || scale.values.empty() ? 0 : 1);
}

std::size_t classOf(const ColourScale& scale, double value) {
    const std::vector<double>& values = scale.values;
    const auto above = static_cast<std::size_t>(std::upper_bound(values.begin(), values.end(), value) - values.begin());
    if (!scale.exact) {
        return above;
    }
    const bool belowIsNearer =
        above == values.size() || (above > 0 && value - values[above - 1] < values[above] - value);
    return belowIsNearer ? above - 1 : above;
}

QString classText(const ColourScale& scale, std::size_t position, Quantity quantity, FlowUnit flowUnit) {
    const Unit unit = unitOf(quantity, flowUnit);
    const auto text = [&](std::size_t i) { return trimmedNumber(scale.values[i] * unit.factor, unit.decimals); };
    if (!scale.names.empty()) {
        return scale.names[position];
    }
    if (scale.exact) {
        return text(position);
    }
    if (position == 0) {
        return "< " + text(0);
    }
    return position == scale.values.size() ? "≥ " + text(position - 1) : text(position - 1) + " – " + text(position);
}

QString shortQuantityText(double value, Quantity quantity, FlowUnit flowUnit) {
    if (!std::isfinite(value)) {
        return {};
    }
    const Unit unit = unitOf(quantity, flowUnit);
    const double shown = value * unit.factor;
    const bool isHeight = quantity == Quantity::Head || quantity == Quantity::Pressure;
    const QString number =
        isHeight ? fixedText(shown, 1) : trimmedNumber(shown, std::min(unit.decimals, decimalsWorthShowing(shown)));
    return number + u' ' + toQt(unit.symbol);
}

} // namespace pipewright
