#include "design/pricing.h"
#include "model/units.h"
#include "panels/attributes.h"
#include "widgets/number_text.h"

#include <cmath>

namespace pipewright {
namespace {

using ResultNumber = std::optional<double>;

/// A result that is blank where `number` gives nothing.
Attribute numberResult(std::string_view key, const QString& name, ValueFormat format,
                       Attribute::Query<ResultNumber> number, std::vector<LimitKind> limits = {}) {
    return {.key = key,
            .name = name,
            .group = AttributeGroup::Result,
            .format = std::move(format),
            .limits = std::move(limits),
            .read = [number = std::move(number)](const ElementView& view, std::size_t element) {
                const ResultNumber value = number(view, element);
                return value && std::isfinite(*value) ? PropertyValue(*value) : PropertyValue();
            }};
}

/// A result that applies only to the elements for which `number` gives one.
Attribute optionalResult(std::string_view key, const QString& name, ValueFormat format,
                         const Attribute::Query<ResultNumber>& number) {
    Attribute attribute = numberResult(key, name, std::move(format), number);
    attribute.condition = [number](const ElementView& view, std::size_t i) { return number(view, i).has_value(); };
    return attribute;
}

Attribute costResult(std::string_view key, const QString& name, const Attribute::Query<ResultNumber>& cost) {
    Attribute attribute = optionalResult(key, name, {.decimals = 0}, cost);
    attribute.unit = [](const ElementView& view) { return toQt(view.brief().currency); };
    return attribute;
}

ResultNumber supplyOf(const ElementView& view, std::size_t source) {
    const ResultNumber outflow = view.outflow(source);
    return outflow ? ResultNumber(-*outflow) : std::nullopt;
}

ResultNumber gradientOf(const ElementView& view, std::size_t pipe) {
    const ResultNumber loss = view.headLoss(pipe);
    const bool isShut = loss && view.state()->statuses[pipe] == LinkStatus::Closed && view.flow(pipe) == 0;
    return loss && !isShut ? ResultNumber(*loss / view.network().links[pipe].length) : std::nullopt;
}

ResultNumber waterPowerOf(const ElementView& view, std::size_t pump) {
    const double density = view.network().settings.hydraulics.specificGravity;
    const ResultNumber gain = view.headGain(pump);
    return gain ? ResultNumber(density * waterPower(view.state()->flows[pump], *gain)) : std::nullopt;
}

ResultNumber costOfLevel(const ElementView& view, std::size_t source) {
    const SourceDesign* design = view.sourceDesign(source);
    return design ? ResultNumber(sourceCapital(view.brief().sources.at(view.network().nodes[source].id), design->head))
                  : std::nullopt;
}

ResultNumber costOfPipe(const ElementView& view, std::size_t link) {
    const PipeDesign* design = view.pipeDesign(link);
    return design ? ResultNumber(pipeCapital(view.network().links[link], *design, view.brief())) : std::nullopt;
}

Attribute segmentsResult() {
    return {.key = "segments",
            .name = Attribute::tr("Segments"),
            .help = Attribute::tr("From the pipe's first node."),
            .group = AttributeGroup::Result,
            .format = {.kind = PropertyKind::Text},
            .read =
                [](const ElementView& view, std::size_t link) {
                    QStringList parts;
                    for (const Segment& segment : view.pipeDesign(link)->segments) {
                        const QString length = quantityText(segment.length, Quantity::Length, view.flowUnit());
                        parts += Attribute::tr("%1 of %2").arg(length, toQt(segment.size));
                    }
                    return parts.join("; ").toStdString();
                },
            .condition =
                [](const ElementView& view, std::size_t link) {
                    const PipeDesign* design = view.pipeDesign(link);
                    return design && design->segments.size() > 1;
                }};
}

Attribute linkStateResult() {
    return {.key = "state",
            .name = Attribute::tr("State"),
            .group = AttributeGroup::Result,
            .format = {.kind = PropertyKind::Text},
            .read = [](const ElementView& view, std::size_t link) {
                const QStringList names{Attribute::tr("Open"), Attribute::tr("Closed"), Attribute::tr("Active")};
                return view.state()
                           ? PropertyValue(names.at(static_cast<int>(view.state()->statuses[link])).toStdString())
                           : PropertyValue();
            }};
}

void addJunctionResults(std::vector<Attribute>& attributes) {
    attributes.push_back(numberResult("pressure", Attribute::tr("Pressure"), {.quantity = Quantity::Pressure},
                                      &ElementView::pressure, {LimitKind::MinPressure, LimitKind::MaxPressure}));
    attributes.push_back(
        numberResult("result_head", Attribute::tr("Head"), {.quantity = Quantity::Head}, &ElementView::head));
    attributes.push_back(
        numberResult("outflow", Attribute::tr("Outflow"), {.quantity = Quantity::Flow}, &ElementView::outflow));
    attributes.back().help = Attribute::tr("All demands with their patterns and multipliers, and the emitter's flow.");
}

void addSourceResults(std::vector<Attribute>& attributes) {
    attributes.push_back(
        numberResult("result_head", Attribute::tr("Head"), {.quantity = Quantity::Head}, &ElementView::head));
    attributes.push_back(numberResult("supply", Attribute::tr("Supply"), {.quantity = Quantity::Flow}, supplyOf));
    attributes.back().help = Attribute::tr("Negative while it fills.");
    attributes.push_back(costResult("cost", Attribute::tr("Cost"), costOfLevel));
}

void addConduitResults(ElementType type, std::vector<Attribute>& attributes) {
    attributes.push_back(numberResult("velocity", Attribute::tr("Velocity"), {.quantity = Quantity::Velocity},
                                      &ElementView::velocity, {LimitKind::MinVelocity, LimitKind::MaxVelocity}));
    attributes.push_back(
        numberResult("head_loss", Attribute::tr("Head loss"), {.quantity = Quantity::Head}, &ElementView::headLoss));
    if (type == ElementType::Pipe) {
        attributes.push_back(numberResult("gradient", Attribute::tr("Gradient"), {.quantity = Quantity::Gradient},
                                          gradientOf, {LimitKind::MaxGradient}));
        attributes.push_back(segmentsResult());
        attributes.push_back(costResult("cost", Attribute::tr("Cost"), costOfPipe));
    }
}

/// A figure of a designed pump, which applies only where `figure` gives one.
template <class Figure> Attribute::Query<ResultNumber> ofDuty(Figure figure) {
    return [figure](const ElementView& view, std::size_t link) -> ResultNumber {
        const DutyPoint* duty = view.duty(link);
        return duty ? ResultNumber(figure(view.brief().pumps.at(view.network().links[link].id), *duty)) : std::nullopt;
    };
}

ResultNumber revolutionsPerMinute(const PumpRule& rule, const DutyPoint& duty) {
    if (!rule.impeller || !rule.impeller->specificSpeed) {
        return std::nullopt;
    }
    return 60 * *rule.impeller->specificSpeed * std::pow(kGravity * duty.head, 0.75) / std::sqrt(duty.flow);
}

void addPumpResults(std::vector<Attribute>& attributes) {
    attributes.push_back(
        numberResult("head_gain", Attribute::tr("Head gain"), {.quantity = Quantity::Head}, &ElementView::headGain));
    attributes.push_back(
        numberResult("water_power", Attribute::tr("Water power"), {.quantity = Quantity::Power}, waterPowerOf));
    const auto addFigure = [&](std::string_view key, const QString& name, const ValueFormat& format, auto figure) {
        attributes.push_back(optionalResult(key, name, format, ofDuty(figure)));
    };
    addFigure("designed_head", Attribute::tr("Designed head"), {.quantity = Quantity::Head},
              [](const PumpRule&, const DutyPoint& duty) { return duty.head; });
    addFigure("designed_flow", Attribute::tr("Designed flow"), {.quantity = Quantity::Flow},
              [](const PumpRule&, const DutyPoint& duty) { return duty.flow; });
    addFigure("impeller_diameter", Attribute::tr("Impeller"), {.quantity = Quantity::Diameter},
              [](const PumpRule& rule, const DutyPoint& duty) {
                  return rule.impeller ? ResultNumber(impellerDiameter(*rule.impeller, duty)) : std::nullopt;
              });
    addFigure("rotational_speed", Attribute::tr("Rotational speed"), {.unit = Attribute::tr("rpm"), .decimals = 0},
              revolutionsPerMinute);
    attributes.push_back(costResult("cost", Attribute::tr("Pump's price"), ofDuty(pumpCapital)));
    attributes.push_back(costResult("cost_of_energy", Attribute::tr("Cost of energy"), ofDuty(pumpEnergyCost)));
}

} // namespace

void addResultAttributes(ElementType type, std::vector<Attribute>& attributes) {
    if (type == ElementType::Junction) {
        addJunctionResults(attributes);
        return;
    }
    if (kindOf(type) == ElementKind::Node) {
        addSourceResults(attributes);
        return;
    }
    attributes.push_back(numberResult("flow", Attribute::tr("Flow"), {.quantity = Quantity::Flow}, &ElementView::flow,
                                      {LimitKind::MinFlow, LimitKind::PumpFlow}));
    attributes.back().help = Attribute::tr("Negative against the link's direction. It includes a parallel pipe's.");
    if (type == ElementType::Pump) {
        addPumpResults(attributes);
    } else {
        addConduitResults(type, attributes);
    }
    attributes.push_back(linkStateResult());
}

} // namespace pipewright
