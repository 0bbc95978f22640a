#include "charts/chart_view.h"
#include "hydraulics/laws/pump_law.h"
#include "panels/series_editor.h"
#include "widgets/choice_box.h"
#include "widgets/number_text.h"
#include "widgets/refusal.h"
#include "widgets/remark.h"

#include <algorithm>
#include <cmath>

namespace pipewright {
namespace {

struct CurveAxes {
    QString kindName;
    QString xName;
    Quantity x = Quantity::Number;
    QString yName;
    Quantity y = Quantity::Number;
};

class CurveEditor : public SeriesEditor<Curve> {
    Q_DECLARE_TR_FUNCTIONS(CurveEditor)

public:
    explicit CurveEditor(ElementAccess& access)
        : SeriesEditor(access, &Network::curves, 2,
                       tr("There are no curves yet. Add one, then choose it for a pump, "
                          "valve or tank in the inspector.")),
          kinds_(new ChoiceBox) {
        setObjectName("curves");
        for (const CurveKind kind :
             {CurveKind::Generic, CurveKind::PumpHead, CurveKind::Efficiency, CurveKind::HeadLoss, CurveKind::Volume}) {
            kinds_->addItem(axesOf(kind).kindName);
            if (kind != CurveKind::Generic) {
                offerToAdd(axesOf(kind).kindName, [this, kind] { return add(newCurve(kind)); });
            }
        }
        kinds_->setObjectName("curveKind");
        kinds_->setAccessibleName(tr("Kind of curve"));
        connect(kinds_, &QComboBox::activated, this, [this](int kind) {
            attempt([&] { changeKind(static_cast<CurveKind>(kind)); });
            showChosen();
        });
        addAboveGrid(kinds_);
    }

private:
    static CurveAxes axesOf(CurveKind kind) {
        const auto [x, y] = curveQuantities(kind);
        switch (kind) {
        case CurveKind::PumpHead:
            return {tr("Pump head"), tr("Flow"), x, tr("Head"), y};
        case CurveKind::Efficiency:
            return {tr("Pump efficiency"), tr("Flow"), x, tr("Efficiency (%)"), y};
        case CurveKind::HeadLoss:
            return {tr("Valve head loss"), tr("Flow"), x, tr("Head loss"), y};
        case CurveKind::Volume:
            return {tr("Tank volume"), tr("Level"), x, tr("Volume"), y};
        case CurveKind::Generic:
            break;
        }
        return {tr("No known use"), tr("X"), x, tr("Y"), y};
    }

    FlowUnit flowUnit() const { return access().document().flowUnit(); }

    /// Model units for each unit that is shown.
    Point scaleOf(CurveKind kind) const {
        const CurveAxes axes = axesOf(kind);
        return {1 / unitOf(axes.x, flowUnit()).factor, 1 / unitOf(axes.y, flowUnit()).factor};
    }

    Curve newCurve(CurveKind kind) const {
        const Point scale = scaleOf(kind);
        // A round figure near 10 L/s, whatever the unit.
        const double flow = std::pow(10.0, std::round(std::log10(0.01 / scale.x))) * scale.x;
        switch (kind) {
        case CurveKind::Efficiency:
            return {.kind = kind, .points = {{flow, 60}, {2 * flow, 75}, {3 * flow, 65}}};
        case CurveKind::HeadLoss:
            return {.kind = kind, .points = {{0, 0}, {flow, scale.y}}};
        case CurveKind::Volume:
            return {.kind = kind, .points = {{0, 0}, {10 * scale.x, 1000 * scale.y}}};
        default:
            return {.kind = kind, .points = {{flow, 50 * scale.y}}};
        }
    }

    /// The figures in the table stay, and take the new kind's units.
    void changeKind(CurveKind kind) {
        if (kind == series().kind) {
            return;
        }
        if (const QStringList inUse = users(); !inUse.isEmpty()) {
            refuse(tr("The kind cannot change while the curve is used by %1.").arg(inUse.join(", ")));
        }
        change(tr("Change the kind of a curve"), [&](Curve& curve) {
            const Point from = scaleOf(curve.kind);
            const Point to = scaleOf(kind);
            for (Point& point : curve.points) {
                point = {point.x / from.x * to.x, point.y / from.y * to.y};
            }
            curve.kind = kind;
        });
    }

    bool isUsedBy(const Link& link) const {
        return link.type == LinkType::Pump ? link.pump.headCurve == chosen() || link.pump.efficiencyCurve == chosen()
                                           : link.type == LinkType::Valve && link.valve.curve == chosen();
    }

    QStringList users() const override {
        QStringList found;
        for (const Node& node : access().view().network().nodes) {
            if (node.type == NodeType::Tank && node.tank.volumeCurve == chosen()) {
                noteUser(found, ElementType::Tank, node.id);
            }
        }
        for (const Link& link : access().view().network().links) {
            if (isUsedBy(link)) {
                noteUser(found, typeOf(link), link.id);
            }
        }
        return found;
    }

    static std::vector<RecordRow> recordsOf(const Curve& curve) {
        std::vector<RecordRow> points;
        points.reserve(curve.points.size());
        for (const Point point : curve.points) {
            points.push_back({point.x, point.y});
        }
        return points;
    }

    static QString faultOf(const Curve& curve) {
        const std::vector<Point>& points = curve.points;
        if (points.empty()) {
            return tr("The curve needs a point.");
        }
        if (std::ranges::adjacent_find(points, std::greater_equal(), &Point::x) != points.end()) {
            return tr("%1 must rise from row to row.").arg(axesOf(curve.kind).xName);
        }
        if (curve.kind == CurveKind::PumpHead && points.size() == 1 && (points[0].x <= 0 || points[0].y <= 0)) {
            return tr("A single point needs a flow and a head above zero.");
        }
        if (curve.kind == CurveKind::PumpHead &&
            std::ranges::adjacent_find(points, std::less_equal(), &Point::y) != points.end()) {
            return tr("The head must fall as the flow rises.");
        }
        return {};
    }

    /// The curve that the hydraulics fits to one point, or to three from zero flow. Empty for straight segments.
    ChartSeries fittedCurve() const {
        ChartSeries fitted{.colour = SeriesColour::First};
        if (series().kind != CurveKind::PumpHead || !faultOf(series()).isEmpty()) {
            return fitted;
        }
        const PumpLaw law(access().view().network(), {.headCurve = chosen()});
        constexpr int kSteps = 60;
        for (int step = 0; law.form() == PumpLaw::Form::PowerFunction && step <= kSteps; ++step) {
            const double flow = std::max(2 * law.typicalFlow(1), series().points.back().x) * step / kSteps;
            if (const double head = -law.at(flow).loss; head > -1e-6) {
                fitted.points.push_back({flow, std::max(head, 0.0)});
            }
        }
        return fitted;
    }

    Chart plot(const CurveAxes& axes) const {
        Chart plotted{.title = toQt(chosen()),
                      .x = quantityAxis(axes.xName, axes.x, flowUnit()),
                      .y = quantityAxis(axes.yName, axes.y, flowUnit())};
        ChartSeries typed{.style = SeriesStyle::MarkedLine, .colour = SeriesColour::First};
        for (const Point point : series().points) {
            typed.points.push_back({point.x, point.y});
        }
        if (ChartSeries fitted = fittedCurve(); !fitted.points.empty()) {
            plotted.series.push_back(std::move(fitted));
            typed.style = SeriesStyle::Scatter;
        }
        plotted.series.push_back(std::move(typed));
        return plotted;
    }

    void showChosen() override {
        const Curve& curve = series();
        const CurveAxes axes = axesOf(curve.kind);
        const Range range = curve.kind == CurveKind::Generic ? Range{} : kNotNegative;
        const Range yRange = curve.kind == CurveKind::Efficiency ? Range{0, 100} : range;
        kinds_->setCurrentIndex(static_cast<int>(curve.kind));
        records().show({{axes.xName, {.quantity = axes.x, .flowUnit = flowUnit(), .range = range}},
                        {axes.yName, {.quantity = axes.y, .flowUnit = flowUnit(), .range = yRange}}},
                       recordsOf(curve), seriesInBase() ? std::optional(recordsOf(*seriesInBase())) : std::nullopt);
        chart().setChart(plot(axes));
        const QString fault = faultOf(curve);
        remark().say(fault.isEmpty() ? Tone::Muted : Tone::Warning, fault.isEmpty() ? usage() : fault);
    }

    void store(const QString& undoText, const std::vector<RecordRow>& points) override {
        change(undoText, [&](Curve& curve) {
            curve.points.clear();
            for (const RecordRow& point : points) {
                curve.points.push_back({std::get<double>(point[0]), std::get<double>(point[1])});
            }
        });
    }

    RecordRow newRecord(const std::vector<RecordRow>& points) const override {
        return points.empty() ? RecordRow{0.0, 0.0} : points.back();
    }

    ChoiceBox* kinds_;
};

} // namespace

ListEditor* makeCurveEditor(ElementAccess& access) {
    return new CurveEditor(access);
}

} // namespace pipewright
