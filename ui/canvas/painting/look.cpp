#include "canvas/painting/look.h"

#include "canvas/case_text.h"
#include "canvas/painting/measures.h"
#include "design/limits/general_limits.h"
#include "design/limits/load_case.h"
#include "widgets/number_text.h"

#include <QFontMetricsF>
#include <algorithm>
#include <cmath>

namespace pipewright {
namespace {

constexpr double kPlainWidth = 2;

/// The same in every map, so that widths can be compared between variants.
double widthOfBore(double diameter) {
    return diameter > 0 ? std::round(4 * std::clamp(10 * std::pow(diameter, 0.6), 1.5, 8.0)) / 4 : kPlainWidth;
}

std::vector<QColor> classColours(const ColourScale& scale, const MapTheme::Ramp& ramp) {
    const auto count = static_cast<int>(classCount(scale));
    std::vector<QColor> colours;
    colours.reserve(count);
    for (int i = 0; i < count; ++i) {
        colours.push_back(rampColour(ramp, count == 1 ? 0.35 : static_cast<double>(i) / (count - 1)));
    }
    return colours;
}

template <class Value>
std::size_t positionIn(std::vector<Value>& list, std::map<Value, std::size_t>& known, const Value& value) {
    const auto [entry, isNew] = known.try_emplace(value, list.size());
    if (isNew) {
        list.push_back(value);
    }
    return entry->second;
}

/// A moment of a simulation takes the scales of its loading, so that a colour keeps its meaning as time runs.
ColourScales ownScales(const DrawnNetwork& drawn, const MapOptions& options) {
    if (drawn.content().moment) {
        MapContent steady = drawn.content();
        steady.moment.reset();
        return colourScalesFor({&steady, 1}, options);
    }
    return fitColourScales({&drawn, 1}, options);
}

/// A name of the user's must not let the legend cover the map.
QString legendWords(const QString& words, double mostPixels = 100) {
    return QFontMetricsF(mapFont()).elidedText(words, Qt::ElideRight, mostPixels);
}

template <class Measure> QString scaleTitle(Measure measure, FlowUnit unit) {
    return QStringLiteral("%1 (%2)").arg(measureName(measure), unitSymbol(quantityOf(measure), unit));
}

} // namespace

MapLook::MapLook(const DrawnNetwork& shown, const MapStyle& chosen, const MapTheme& colours)
    : drawn(shown), style(chosen), theme(colours) {
    scales_ = style.scales ? *style.scales : ownScales(drawn, style.options);
    nodeColours_ = classColours(scales_.nodes, theme.nodeRamp);
    linkColours_ = classColours(scales_.links, theme.linkRamp);
    if (style.options.linkColour == LinkMeasure::BurstLoss && !linkColours_.empty()) {
        linkColours_.front() = theme.faint;
    }
    const bool coloursWork = style.options.linkColour == LinkMeasure::Work;
    bandsNewWork = !style.overrides && !coloursWork && drawn.extendsExisting();

    std::map<LinePen, std::size_t> knownPens;
    penOfPiece.reserve(drawn.pieces().size());
    for (const DrawnPiece& piece : drawn.pieces()) {
        penOfPiece.push_back(positionIn(pens, knownPens, penFor(piece)));
    }
    std::map<QRgb, std::size_t> knownFills;
    fillOfNode.reserve(drawn.nodes().size());
    for (const DrawnNode& node : drawn.nodes()) {
        fillOfNode.push_back(positionIn(fills, knownFills, fillFor(node).rgba()));
    }
    if (style.overrides) {
        explainOverrides(*style.overrides);
    } else {
        legend = {nodeSection(), coloursWork ? workSection() : linkSection()};
    }
    explainMarks();
    std::erase_if(legend, [](const LegendSection& section) { return section.rows.empty(); });
}

Crowding MapLook::crowding(const MapFrame& frame) const {
    constexpr double kRoomyPixels = 36;
    constexpr std::size_t kFewNodes = 30;
    if (drawn.spacing() == 0 || drawn.nodes().size() < kFewNodes) {
        return {};
    }
    return {std::clamp(drawn.spacing() * frame.view.pixelsPerUnit / kRoomyPixels, 0.25, 1.0)};
}

const ElementStyle* MapLook::overrideOf(ElementKind kind, const std::string& id) const {
    if (!style.overrides) {
        return nullptr;
    }
    const auto found = style.overrides->elements.find({kind, id});
    return found == style.overrides->elements.end() ? nullptr : &found->second;
}

LimitMark MapLook::shownMark(LimitMark mark) const {
    return style.options.marks && !style.overrides ? mark : LimitMark::None;
}

bool MapLook::showsCase() const {
    const MapOptions& options = style.options;
    const auto ofNodes = [](NodeMeasure measure) {
        return measure == NodeMeasure::Pressure || measure == NodeMeasure::Head || measure == NodeMeasure::Demand;
    };
    const auto ofLinks = [](LinkMeasure measure) {
        return measure == LinkMeasure::Velocity || measure == LinkMeasure::Flow || measure == LinkMeasure::Gradient;
    };
    return options.arrows || ofNodes(options.nodeColour) || ofNodes(options.nodeLabel) || ofLinks(options.linkColour) ||
           ofLinks(options.linkLabel);
}

LinePen MapLook::penFor(const DrawnPiece& piece) const {
    const DrawnLink& link = drawn.links()[piece.link];
    LinePen pen{theme.plain.rgba(), kPlainWidth, link.closed && !piece.beside};
    if (&link == drawn.burstLink() && !showsCase()) {
        pen.dashed = false;
    }
    if (link.isLaid() && style.options.widthByDiameter) {
        pen.width = widthOfBore(piece.diameter);
    }
    if (const ElementStyle* own = overrideOf(ElementKind::Link, link.link->id)) {
        return {own->colour.isValid() ? own->colour.rgba() : pen.colour, own->width > 0 ? own->width : pen.width,
                own->dashed};
    }
    const double value = piece.value(style.options.linkColour);
    if (style.overrides || link.choice == PipeChoice::Omit) {
        pen.colour = theme.faint.rgba();
    } else if (link.isPipe() && style.options.linkColour == LinkMeasure::Work) {
        pen.colour = theme.work.at(static_cast<std::size_t>(piece.work)).rgba();
    } else if (link.isLaid() && std::isfinite(value) && !linkColours_.empty()) {
        pen.colour = linkColours_[classOf(scales_.links, value)].rgba();
    }
    return pen;
}

QColor MapLook::fillFor(const DrawnNode& node) const {
    if (const ElementStyle* own = overrideOf(ElementKind::Node, node.node->id)) {
        return own->colour.isValid() ? own->colour : theme.plain;
    }
    if (style.overrides) {
        return theme.faint;
    }
    if (node.node->type != NodeType::Junction) {
        return theme.source;
    }
    const double value = node.value(style.options.nodeColour);
    return std::isfinite(value) && !nodeColours_.empty() ? nodeColours_[classOf(scales_.nodes, value)] : theme.paper;
}

QString MapLook::loadingNote(std::size_t loading) const {
    const Evaluation& evaluation = *drawn.content().evaluation;
    return evaluation.scenario->brief.loadings.empty()
               ? tr("At the usual demand")
               : tr("Under “%1”").arg(legendWords(toQt(evaluation.verification.loadings.at(loading).name)));
}

QStringList MapLook::burstMinimumNotes(const BurstStudy& study) const {
    const Brief& brief = drawn.content().evaluation->scenario->brief;
    Loading loading = loadingsOf(brief).at(study.loading);
    loading.fireAtEach.reset(); // As in the study.
    const double minimum = generalLimits(brief, loading).minPressure.value_or(0);
    QStringList notes{
        tr("Cut off or below %1")
            .arg(shortQuantityText(std::isfinite(minimum) ? minimum : 0, Quantity::Pressure, drawn.flowUnit()))};
    const auto hasMinimum = [](const auto& own) { return own.second.minPressure.has_value(); };
    if (std::ranges::any_of(loading.nodes, hasMinimum) ||
        (!loading.isEmergency() && std::ranges::any_of(brief.nodes, hasMinimum))) {
        notes << tr("or a junction's own limit");
    }
    return notes;
}

LegendSection MapLook::nodeSection() const {
    const NodeMeasure measure = style.options.nodeColour;
    const FlowUnit unit = drawn.flowUnit();
    LegendSection section{scaleTitle(measure, unit)};
    for (std::size_t i = nodeColours_.size(); i-- > 0;) {
        section.rows.push_back(
            {classText(scales_.nodes, i, quantityOf(measure), unit), {nodeColours_[i].rgba()}, Symbol::Junction});
    }
    if (const auto& fires = drawn.content().fires; fires && measure == NodeMeasure::FireFlow) {
        section.notes = {loadingNote(fires->loading),
                         tr("Keeping %1").arg(shortQuantityText(fires->minPressure, Quantity::Pressure, unit))};
    }
    return section;
}

LegendSection MapLook::linkSection() const {
    const MapOptions& options = style.options;
    const FlowUnit unit = drawn.flowUnit();
    LegendSection section{scaleTitle(options.linkColour, unit)};
    const bool listsBores = scales_.links.exact && options.linkColour == LinkMeasure::Diameter;
    const bool showsWidths = listsBores && options.widthByDiameter;
    if (const auto& bursts = drawn.content().bursts; bursts && options.linkColour == LinkMeasure::BurstLoss) {
        section.title = tr("Demand short in a burst");
        section.notes = QStringList(loadingNote(bursts->loading)) + burstMinimumNotes(*bursts);
    } else if (!scales_.links.names.empty()) {
        section.title = tr("Pipe size");
    }
    for (std::size_t i = linkColours_.size(); i-- > 0;) {
        section.rows.push_back({classText(scales_.links, i, quantityOf(options.linkColour), unit),
                                {linkColours_[i].rgba(), showsWidths ? widthOfBore(scales_.links.values[i]) : 3.5}});
    }
    return section;
}

LegendSection MapLook::workSection() const {
    LegendSection section{tr("Pipes")};
    for (const PipeWork work :
         {PipeWork::New, PipeWork::Parallel, PipeWork::Relined, PipeWork::LeftOut, PipeWork::Existing}) {
        const auto hasWork = [&](const DrawnPiece& piece) {
            return piece.work == work && drawn.links()[piece.link].isPipe();
        };
        if (std::ranges::any_of(drawn.pieces(), hasWork)) {
            const bool isLeftOut = work == PipeWork::LeftOut;
            section.rows.push_back(
                {workName(work),
                 {theme.work.at(static_cast<std::size_t>(work)).rgba(), isLeftOut ? kPlainWidth : 3.5, isLeftOut}});
        }
    }
    return section;
}

void MapLook::explainOverrides(const StyleOverrides& overrides) {
    LegendSection section{overrides.title};
    for (const LegendEntry& entry : overrides.legend) {
        const ElementStyle& own = entry.style;
        section.rows.push_back(
            {entry.text,
             {(own.colour.isValid() ? own.colour : theme.plain).rgba(), own.width > 0 ? own.width : 3, own.dashed},
             entry.kind == ElementKind::Node ? std::optional(Symbol::Junction) : std::nullopt});
    }
    legend = {section};
}

void MapLook::explainMarks() {
    const auto hasMark = [this](LimitMark mark) {
        const auto marked = [&](const auto& element) { return shownMark(element.mark) == mark; };
        return std::ranges::any_of(drawn.nodes(), marked) || std::ranges::any_of(drawn.links(), marked);
    };
    const auto isOmitted = [](const DrawnLink& link) { return link.choice == PipeChoice::Omit; };
    const auto isClosed = [&](const DrawnLink& link) {
        return link.closed && !isOmitted(link) && &link != drawn.burstLink();
    };
    LegendSection section;
    if ((drawn.burningNode() != nullptr || drawn.burstLink() != nullptr) && showsCase()) {
        QString words = caseText(drawn.content().evaluation->verification.built, drawn.loading()->shown);
        section.rows.push_back({legendWords(words.replace(0, 1, words.front().toUpper()), 170),
                                {theme.incident.rgba()},
                                drawn.burningNode() != nullptr ? Symbol::Fire : Symbol::Burst});
    }
    if (bandsNewWork) {
        section.rows.push_back({tr("New work"), {theme.newWork.rgba(), kBandWidth}});
    }
    if (hasMark(LimitMark::Violation)) {
        section.rows.push_back({tr("Breaks a limit"), {theme.violation.rgba()}, Symbol::Violation});
    }
    if (hasMark(LimitMark::Binding)) {
        section.rows.push_back({tr("At its limit"), {theme.binding.rgba()}, Symbol::Binding});
    }
    if (!style.overrides && std::ranges::any_of(drawn.links(), isClosed)) {
        section.rows.push_back({tr("Closed"), {theme.plain.rgba(), kPlainWidth, true}});
    }
    if (!style.overrides && style.options.linkColour != LinkMeasure::Work &&
        std::ranges::any_of(drawn.links(), isOmitted)) {
        section.rows.push_back({tr("Not laid"), {theme.faint.rgba(), kPlainWidth, true}});
    }
    for (const auto& [name, elements, band] : style.highlights) {
        section.rows.push_back({name, {band.colour.rgba(), kPlainWidth + 2 * band.margin, band.dashed}});
    }
    legend.push_back(section);
}

Symbol symbolOf(NodeType type) {
    return type == NodeType::Junction ? Symbol::Junction : type == NodeType::Tank ? Symbol::Tank : Symbol::Reservoir;
}

Symbol symbolOf(LinkType type) {
    return type == LinkType::Pump ? Symbol::Pump : Symbol::Valve;
}

} // namespace pipewright
