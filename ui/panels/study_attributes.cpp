#include "canvas/case_text.h"
#include "panels/attributes.h"
#include "widgets/number_text.h"

namespace pipewright {
namespace {

/// `found` is the member of ElementView that holds the study, and `read` takes one element's finding.
template <auto found, class Read>
Attribute studyResult(std::string_view key, const QString& name, const ValueFormat& format, Read read) {
    constexpr bool isOfFires = std::is_same_v<decltype(found), decltype(&ElementView::fires)>;
    return {.key = key,
            .name = name,
            .group = AttributeGroup::Result,
            .format = format,
            .study = isOfFires ? AttributeStudy::Fires : AttributeStudy::Bursts,
            .read = [read](const ElementView& view, std::size_t i) { return read(view, *(view.*found).of(i)); },
            .condition = [](const ElementView& view, std::size_t i) { return (view.*found).of(i) != nullptr; }};
}

constexpr auto kOfFires = &ElementView::fires;
constexpr auto kOfBursts = &ElementView::bursts;

PropertyValue valueOrBlank(std::optional<double> value) {
    return value ? PropertyValue(*value) : PropertyValue();
}

PropertyValue junctionOrBlank(const ElementView& view, int junction) {
    return junction == kNone ? PropertyValue() : PropertyValue(view.id(ElementKind::Node, junction));
}

void addFireResults(std::vector<Attribute>& attributes) {
    Attribute available = studyResult<kOfFires>(
        "fire_flow", Attribute::tr("Fire flow"), {.quantity = Quantity::Flow},
        [](const ElementView&, const AvailableFireFlow& fire) { return valueOrBlank(fire.flow); });
    available.help = Attribute::tr("The most that can be drawn here, on top of the demand.");
    available.fault = [](const ElementView& view, std::size_t i) {
        const AvailableFireFlow& fire = *view.fires.of(i);
        return fire.fallsShort() ? Attribute::tr("It is short of the %1 required")
                                       .arg(quantityText(fire.required.value_or(0), Quantity::Flow, view.flowUnit()))
                                 : QString();
    };
    attributes.push_back(std::move(available));

    Attribute required = studyResult<kOfFires>(
        "fire_required", Attribute::tr("Required fire flow"), {.quantity = Quantity::Flow},
        [](const ElementView&, const AvailableFireFlow& fire) { return valueOrBlank(fire.required); });
    required.condition = [](const ElementView& view, std::size_t i) {
        return view.fires.of(i) != nullptr && view.fires.of(i)->required;
    };
    attributes.push_back(std::move(required));

    attributes.push_back(studyResult<kOfFires>(
        "fire_limited_by", Attribute::tr("Limited by"), {.kind = PropertyKind::Text},
        [](const ElementView& view, const AvailableFireFlow& fire) { return junctionOrBlank(view, fire.limitedBy); }));
    attributes.back().help = Attribute::tr("The junction that is the first to fall to the minimum pressure.");
}

void addBurstResults(std::vector<Attribute>& attributes) {
    attributes.push_back(studyResult<kOfBursts>(
        "burst_loss", Attribute::tr("Burst loss"), {.quantity = Quantity::Flow},
        [](const ElementView&, const BurstLoss& loss) { return PropertyValue(loss.shortfall); }));
    attributes.back().help =
        Attribute::tr("The demand that is cut off or below its minimum pressure while this pipe is closed.");
    attributes.push_back(
        studyResult<kOfBursts>("burst_cut_off", Attribute::tr("Of it cut off"), {.quantity = Quantity::Flow},
                               [](const ElementView&, const BurstLoss& loss) { return PropertyValue(loss.cutOff); }));
    attributes.push_back(studyResult<kOfBursts>(
        "burst_junction", Attribute::tr("Worst junction"), {.kind = PropertyKind::Text},
        [](const ElementView& view, const BurstLoss& loss) { return junctionOrBlank(view, loss.worstJunction); }));
    attributes.back().help = Attribute::tr("Of those still supplied in the burst, the one with the least to spare.");
    attributes.push_back(studyResult<kOfBursts>(
        "burst_pressure", Attribute::tr("Its pressure"), {.quantity = Quantity::Pressure},
        [](const ElementView&, const BurstLoss& loss) {
            return loss.worstJunction == kNone ? PropertyValue() : PropertyValue(loss.worstPressure);
        }));
}

} // namespace

void addStudyAttributes(ElementType type, std::vector<Attribute>& attributes) {
    if (type == ElementType::Junction) {
        addFireResults(attributes);
    } else if (type == ElementType::Pipe) {
        addBurstResults(attributes);
    }
}

QString studyText(const ElementView& view, ElementKind kind, std::size_t element) {
    const auto under = [&](std::size_t loading, const QString& finding) {
        const QString name = view.loadingName(loading);
        return name.isEmpty() ? finding : Attribute::tr("Under “%1”: %2").arg(name, finding);
    };
    if (const AvailableFireFlow* fire = kind == ElementKind::Node ? view.fires.of(element) : nullptr) {
        return under(view.fires.study()->loading, fireFlowText(*fire, *view.fires.study(), view.network()));
    }
    if (const BurstLoss* loss = kind == ElementKind::Link ? view.bursts.of(element) : nullptr) {
        return under(view.bursts.study()->loading, burstLossText(*loss, *view.bursts.study(), view.network()));
    }
    return {};
}

} // namespace pipewright
