#include "canvas/element_details.h"

#include "canvas/case_text.h"
#include "canvas/painting/measures.h"
#include "widgets/element_names.h"
#include "widgets/number_text.h"

#include <QCoreApplication>
#include <QStringList>
#include <cmath>

namespace pipewright {
namespace {

class Details {
    Q_DECLARE_TR_FUNCTIONS(Details)

public:
    explicit Details(const DrawnNetwork& drawn) : drawn_(drawn) {}

    QString of(const ElementRef& element) {
        if (const DrawnNode* node = drawn_.nodeOf(element)) {
            addNode(*node);
        } else if (const DrawnLink* link = drawn_.linkOf(element)) {
            addLink(*link);
        } else {
            return {};
        }
        if (drawn_.isStale()) {
            lines_ << tr("These results are out of date.");
        } else if (drawn_.loading() != nullptr) {
            const MapContent& content = drawn_.content();
            addChecks(content.evaluation->shownViolations(content.loading), element, tr("Breaks a limit: %1"));
            addChecks(content.evaluation->shownBinding(content.loading), element, tr("At its limit: %1"));
        }
        return lines_.join(u'\n');
    }

private:
    const BuiltNetwork& built() const { return drawn_.content().evaluation->verification.built; }

    void add(const QString& name, double value, Quantity quantity) {
        if (std::isfinite(value)) {
            lines_ << tr("%1: %2").arg(name, quantityText(value, quantity, drawn_.flowUnit()));
        }
    }

    template <class Element, class Measure>
    void addMeasures(const Element& element, std::initializer_list<Measure> measures) {
        for (const Measure measure : measures) {
            add(measureName(measure), element.value(measure), quantityOf(measure));
        }
    }

    void addNode(const DrawnNode& node) {
        lines_ << elementName(typeOf(*node.node), node.node->id);
        if (node.node->type == NodeType::Junction) {
            addMeasures(node, {NodeMeasure::Elevation, NodeMeasure::Demand, NodeMeasure::Head, NodeMeasure::Pressure});
            if (node.fire != nullptr) {
                lines_ << tr("In a fire: %1").arg(fireFlowText(*node.fire, *drawn_.content().fires, built().network));
            }
        } else {
            add(tr("Water level"), std::isfinite(node.head) ? node.head : waterLevel(*node.node), Quantity::Head);
            add(node.demand > 0 ? tr("Inflow") : tr("Outflow"), std::abs(node.demand), Quantity::Flow);
        }
    }

    void addLink(const DrawnLink& link) {
        lines_ << tr("%1, from %2 to %3")
                      .arg(elementName(typeOf(*link.link), link.link->id), toQt(link.link->from), toQt(link.link->to));
        if (link.choice == PipeChoice::Omit) {
            lines_ << tr("Left out of the design");
            return;
        }
        if (link.choice == PipeChoice::Reline) {
            lines_ << tr("To be relined");
        }
        if (link.closed) {
            lines_ << tr("Closed");
        }
        for (const DrawnPiece& piece : drawn_.piecesOf(link)) {
            if (piece.size != nullptr) {
                lines_ << (piece.beside ? tr("New parallel pipe: %1") : tr("New pipe: %1")).arg(toQt(piece.size->name));
            }
            addMeasures(piece, {LinkMeasure::Length, LinkMeasure::Diameter, LinkMeasure::Flow, LinkMeasure::Velocity,
                                LinkMeasure::Gradient});
        }
        const double gain = drawn_.nodes()[link.ends.to].head - drawn_.nodes()[link.ends.from].head;
        if (link.link->type == LinkType::Pump) {
            add(tr("Head gain"), gain, Quantity::Head);
        } else {
            add(tr("Head loss"), std::abs(gain), Quantity::Head);
        }
        if (const BurstLoss* loss = drawn_.piecesOf(link).front().burst) {
            lines_ << tr("In a burst: %1").arg(burstLossText(*loss, *drawn_.content().bursts, built().network));
        }
    }

    void addChecks(const std::vector<LimitCheck>& checks, const ElementRef& element, const QString& wording) {
        for (const LimitCheck& check : checks) {
            if (check.element == element) {
                lines_ << wording.arg(checkText(check, built()));
            }
        }
    }

    const DrawnNetwork& drawn_;
    QStringList lines_;
};

} // namespace

QString elementDetails(const DrawnNetwork& drawn, const ElementRef& element) {
    return Details(drawn).of(element);
}

} // namespace pipewright
