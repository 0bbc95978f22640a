#include "design/pricing.h"
#include "hydraulics/head_loss.h"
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

Attribute costResult(std::string_view key, const QString& name, Attribute::Query<ResultNumber> cost) {
    Attribute attribute = numberResult(key, name, {.decimals = 0}, cost);
    attribute.condition = [cost = std::move(cost)](const ElementView& v, std::size_t i) {
        return cost(v, i).has_value();
    };
    attribute.unit = [](const ElementView& view) { return toQt(view.brief().currency); };
    return attribute;
}

ResultNumber headAtNode(const ElementView& view, std::size_t node) {
    return view.state() ? view.state()->heads[node] : std::nullopt;
}

ResultNumber pressureAtNode(const ElementView& view, std::size_t node) {
    const ResultNumber head = headAtNode(view, node);
    return head ? ResultNumber(*head - view.built()->network.nodes[node].elevation) : std::nullopt;
}

ResultNumber outflowAtNode(const ElementView& view, std::size_t node) {
    return view.state() ? ResultNumber(view.state()->demands[node]) : std::nullopt;
}

ResultNumber negated(ResultNumber number) {
    return number ? ResultNumber(-*number) : std::nullopt;
}

ResultNumber flowInLink(const ElementView& view, std::size_t link) {
    if (!view.state()) {
        return std::nullopt;
    }
    const std::vector<int>& laid = view.laidLinks(link);
    const bool hasTwin = !laid.empty() && laid.front() != static_cast<int>(link);
    return view.state()->flows[link] + (hasTwin ? view.state()->flows[laid.front()] : 0);
}

ResultNumber topVelocityInLink(const ElementView& view, std::size_t link) {
    if (!view.state()) {
        return std::nullopt;
    }
    const auto velocity = [&](std::size_t built) {
        return std::abs(view.state()->flows[built]) / boreArea(view.built()->network.links[built].diameter);
    };
    double top = velocity(link);
    for (const int laid : view.laidLinks(link)) {
        top = std::max(top, velocity(laid));
    }
    return top;
}

ResultNumber headGainOverLink(const ElementView& view, std::size_t link) {
    const LinkEnds ends = view.state() ? view.index().ends()[link] : LinkEnds{};
    const ResultNumber from = ends.from == kNone ? std::nullopt : headAtNode(view, ends.from);
    const ResultNumber to = ends.to == kNone ? std::nullopt : headAtNode(view, ends.to);
    return from && to ? ResultNumber(*to - *from) : std::nullopt;
}

ResultNumber headLossOverLink(const ElementView& view, std::size_t link) {
    const ResultNumber gain = headGainOverLink(view, link);
    return gain ? ResultNumber(std::abs(*gain)) : std::nullopt;
}

ResultNumber costOfPipe(const ElementView& view, std::size_t link) {
    const PipeDesign* design = view.pipeDesign(link);
    if (!design) {
        return std::nullopt;
    }
    const Link& pipe = view.network().links[link];
    const Relining reline = view.brief().ruleFor(pipe.id).reline.value_or(Relining{});
    double cost = design->choice == PipeChoice::Reline ? reline.costPerMetre * pipe.length : 0;
    const std::vector<const PipeSize*> sizes = view.sizesOf(link);
    for (std::size_t i = 0; i < sizes.size(); ++i) {
        cost += sizes[i]->costPerMetre * design->segments[i].length;
    }
    return cost;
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
                        const QString length =
                            quantityText(segment.length, Quantity::Length, view.network().settings.flowUnit);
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
                                      pressureAtNode, {LimitKind::MinPressure, LimitKind::MaxPressure}));
    attributes.push_back(numberResult("result_head", Attribute::tr("Head"), {.quantity = Quantity::Head}, headAtNode));
    attributes.push_back(
        numberResult("outflow", Attribute::tr("Outflow"), {.quantity = Quantity::Flow}, outflowAtNode));
    attributes.back().help = Attribute::tr("All demands with their patterns and multipliers, and the emitter's flow.");
}

void addSourceResults(std::vector<Attribute>& attributes) {
    attributes.push_back(numberResult("result_head", Attribute::tr("Head"), {.quantity = Quantity::Head}, headAtNode));
    attributes.push_back(
        numberResult("supply", Attribute::tr("Supply"), {.quantity = Quantity::Flow},
                     [](const ElementView& v, std::size_t i) { return negated(outflowAtNode(v, i)); }));
    attributes.back().help = Attribute::tr("Negative while it fills.");
    attributes.push_back(costResult("cost", Attribute::tr("Cost"), [](const ElementView& view, std::size_t node) {
        const SourceDesign* design = view.sourceDesign(node);
        return design
                   ? ResultNumber(sourceCapital(view.brief().sources.at(view.network().nodes[node].id), design->head))
                   : std::nullopt;
    }));
}

void addConduitResults(ElementType type, std::vector<Attribute>& attributes) {
    attributes.push_back(numberResult("velocity", Attribute::tr("Velocity"), {.quantity = Quantity::Velocity},
                                      topVelocityInLink, {LimitKind::MinVelocity, LimitKind::MaxVelocity}));
    attributes.push_back(
        numberResult("head_loss", Attribute::tr("Head loss"), {.quantity = Quantity::Head}, headLossOverLink));
    if (type == ElementType::Pipe) {
        attributes.push_back(numberResult("gradient", Attribute::tr("Gradient"), {.quantity = Quantity::Gradient},
                                          [](const ElementView& view, std::size_t link) {
                                              const ResultNumber loss = headLossOverLink(view, link);
                                              return loss ? ResultNumber(*loss / view.network().links[link].length)
                                                          : loss;
                                          },
                                          {LimitKind::MaxGradient}));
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
        numberResult("head_gain", Attribute::tr("Head gain"), {.quantity = Quantity::Head}, headGainOverLink));
    attributes.push_back(numberResult("water_power", Attribute::tr("Water power"), {.quantity = Quantity::Power},
                                      [](const ElementView& view, std::size_t link) {
                                          const double weight =
                                              1000 * kGravity * view.network().settings.hydraulics.specificGravity;
                                          const ResultNumber gain = headGainOverLink(view, link);
                                          return gain ? ResultNumber(weight * *gain * view.state()->flows[link]) : gain;
                                      }));
    const auto addFigure = [&](std::string_view key, const QString& name, const ValueFormat& format, auto figure) {
        const Attribute::Query<ResultNumber> number = ofDuty(figure);
        attributes.push_back(numberResult(key, name, format, number));
        attributes.back().condition = [number](const ElementView& v, std::size_t i) {
            return number(v, i).has_value();
        };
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
    attributes.push_back(numberResult("flow", Attribute::tr("Flow"), {.quantity = Quantity::Flow}, flowInLink,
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
