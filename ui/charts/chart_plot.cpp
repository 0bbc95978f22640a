#include "charts/chart_plot.h"

#include "canvas/painting/frame.h"
#include "widgets/number_text.h"

#include <QCategoryAxis>
#include <QFontMetricsF>
#include <QGraphicsLayout>
#include <QLegendMarker>
#include <algorithm>
#include <cmath>
#include <numeric>
#include <span>

namespace pipewright {
namespace {

/// Ticks are at multiples of 1, 2 or 5 times a power of ten, in the units shown.
double tickStep(const ChartAxis& axis, double span, double mostTicks) {
    const double step = roundStepAbove(span * axis.factor / std::max(mostTicks, 2.0));
    return axis.wholeNumbers || !axis.categories.isEmpty() ? std::max(step, 1.0) : step;
}

int decimalsOf(double step) {
    return std::max(0, static_cast<int>(std::ceil(-std::log10(step) - 1e-9)));
}

/// On two lines if it is longer than its axis, where Qt would cut it short.
QString titleOf(const ChartAxis& axis, double length, const QFontMetricsF& metrics) {
    return axis.unit.isEmpty() || metrics.horizontalAdvance(axis.heading()) < length
               ? axis.heading().toHtmlEscaped()
               : QStringLiteral("<center>%1<br>(%2)</center>")
                     .arg(axis.title.toHtmlEscaped(), axis.unit.toHtmlEscaped());
}

QValueAxis* numberAxis(double step, const QString& prefix = {}) {
    auto* axis = new QValueAxis;
    axis->setTickType(QValueAxis::TicksDynamic);
    axis->setTickInterval(step);
    axis->setTickAnchor(1e-9 * step); // Qt adds up the steps, and would reach "-0.0".
    axis->setLabelFormat(prefix + QStringLiteral("%.%1f").arg(decimalsOf(step)));
    return axis;
}

/// Names every `step`th category in `slot` pixels. QBarCategoryAxis would name them all, as "..." if they are many.
QValueAxis* nameAxis(const ChartAxis& names, double low, double high, int step, double slot,
                     const QFontMetricsF& metrics) {
    auto* axis = new QCategoryAxis;
    axis->setLabelsPosition(QCategoryAxis::AxisLabelsPositionOnValue);
    axis->setStartValue(low - 1);
    axis->setGridLineVisible(false);
    for (int i = step * static_cast<int>(std::ceil(low / step)); i <= high; i += step) {
        QStringList lines{names.categories.value(i)};
        if (const QString name = lines[0]; names.title.isEmpty() && metrics.horizontalAdvance(name) > slot) {
            if (const auto gap = name.lastIndexOf(' ', metrics.elidedText(name, Qt::ElideRight, slot).size());
                gap > 0) {
                lines = {name.first(gap), name.sliced(gap + 1)};
            }
        }
        for (QString& line : lines) {
            line = metrics.elidedText(line, Qt::ElideRight, slot).toHtmlEscaped();
        }
        // Qt drops a label that repeats another, so each gets a number that does not show.
        axis->append(QStringLiteral("<!--%1--><center>%2</center>").arg(QString::number(i), lines.join("<br>")), i);
    }
    return axis;
}

} // namespace

ChartPlot::ChartPlot(const Chart& chart, const QFont& font, QSizeF size, std::optional<QRectF> zoom,
                     const ChartColours& colours)
    : chart_(chart), colours_(colours), line_(QFontMetricsF(font).height()), range_(zoom ? *zoom : chart.wholeRange()) {
    // Qt clips at the plot's edge, so a line or a dot there needs some pixels to spare.
    const double pixels = std::ranges::any_of(chart.series, &ChartSeries::isDotted) ? line_ / 3 : 1;
    const QSizeF spare = pixels * QSizeF(range_.width() / size.width(), range_.height() / size.height());
    const bool barsStand = std::ranges::any_of(chart.series, &ChartSeries::isBar);
    range_.adjust(-spare.width(), barsStand ? 0 : -spare.height(), spare.width(), spare.height());
    setFont(font);
    setMinimumSize(size);
    setMaximumSize(size);
    setBackgroundVisible(false);
    setLocalizeNumbers(true);
    setMargins({});
    layout()->setContentsMargins(0, 0, 0, 0);
    legend()->setFont(font);
    legend()->setLabelColor(colours_.shade(0.85)); // Once there are markers, this would outline them.
    addAllSeries();

    double right = line_ / 2;
    for (const ChartLimit& limit : chart.limits) {
        right = std::max(right, limit.vertical ? 0 : QFontMetricsF(font).horizontalAdvance(limit.label) + line_);
    }
    // Without a legend, its empty line takes the caption.
    const double key = placeLegend() + (chart.hasLegend() && !chart.caption.isEmpty() ? line_ : 0);
    const double top = key + (chart.spans.empty() ? 0.2 : 1.6) * line_;
    const QRectF room = rect().adjusted(0, top, -std::min(right, size.width() / 4), 0);
    addAxes(room.size() - QSizeF(5.5 * line_, 3 * line_));
    layout()->activate();
    // Margins would do the same, but in a low chart Qt would then squeeze the title of x into "...".
    setPlotArea(plotArea() & room);
    layout()->invalidate();
    layout()->activate();

    const QRectF plot = plotArea();
    toPosition_.translate(plot.left(), plot.bottom())
        .scale(plot.width() / range_.width(), -plot.height() / range_.height())
        .translate(-range_.left(), -range_.top());
    addNotes();
}

// Returns the height that it takes.
double ChartPlot::placeLegend() {
    QLegend& key = *legend();
    std::vector<double> widths;
    for (QLegendMarker* marker : key.markers()) {
        const bool listed = chart_.hasLegend() && !marker->label().isEmpty();
        const bool isBar = marker->type() == QLegendMarker::LegendMarkerTypeBar;
        marker->setShape(isBar ? QLegend::MarkerShapeRectangle : QLegend::MarkerShapeFromSeries);
        marker->setVisible(listed);
        if (listed) {
            marker->setLabel(marker->label() + QString(2, QChar::Nbsp)); // Parts it from the next entry.
            widths.push_back(QFontMetricsF(font()).horizontalAdvance(marker->label()) + 1.7 * line_);
        }
    }
    const double row = line_ + 7; // With Qt's padding.
    const double room = size().width() - 3 * line_;
    key.layout()->setContentsMargins(0, 0, 0, 0);
    key.setVisible(!widths.empty());
    if (widths.empty() || std::reduce(widths.begin(), widths.end()) < room) {
        return widths.empty() ? line_ : row;
    }
    key.detachFromChart(); // Attached, it would shorten every name and not wrap.
    const auto [least, most] = std::ranges::minmax(widths);
    // Qt ends a row by the width of its last entry, so the next may need this much more.
    const double slack = std::min(most - least, room / 2);
    const double rows =
        std::ceil(static_cast<double>(widths.size()) / std::max(1.0, std::floor((room - slack) / most)));
    key.layout()->setContentsMargins(0, 0, slack / 2, 0);
    key.setGeometry(line_, 0, room, row * std::min(rows, std::ceil(size().height() / 4 / row)));
    return key.size().height();
}

// `room` is about the size of the plot, by which ticks are spaced so that Qt has no label to shorten.
void ChartPlot::addAxes(QSizeF room) {
    const QFontMetricsF metrics(font());
    const auto add = [&](QValueAxis* axis, Qt::Alignment side, const QString& title, double low, double high) {
        axis->setRange(low, high);
        axis->setTitleText(title);
        axis->setTitleFont(font());
        axis->setTitleBrush(colours_.text);
        axis->setLabelsFont(font());
        axis->setLabelsColor(colours_.shade(0.75));
        axis->setTruncateLabels(false);
        axis->setLinePen(QPen(colours_.shade(0.55), line_ / 16));
        axis->setLineVisible(side == Qt::AlignBottom);
        axis->setGridLinePen(QPen(colours_.shade(0.11), line_ / 18));
        addAxis(axis, side);
        for (QAbstractSeries* one : series()) {
            one->attachAxis(axis);
        }
    };
    const ChartAxis& x = chart_.x;
    const double left = range_.left() * x.factor;
    const double right = range_.right() * x.factor;
    const auto stepFor = [&](double spacing) { return tickStep(x, range_.width(), room.width() / spacing); };
    QValueAxis* across = nullptr;
    if (x.categories.isEmpty()) {
        const QString longest = fixedText(-std::max(-left, right), decimalsOf(stepFor(3.5 * line_)));
        across = numberAxis(stepFor(std::max(3.5 * line_, metrics.horizontalAdvance(longest) + line_)));
    } else {
        // Names are shortened while that lets each show. Once some must go, those that stay are whole.
        double widest = 0;
        for (const QString& name : x.categories) {
            widest = std::max(widest, metrics.horizontalAdvance(name));
        }
        const double step =
            stepFor(1.5 * line_) == 1 ? 1 : stepFor(std::clamp(widest + line_ / 2, 1.5 * line_, 8 * line_));
        const double slot = step / range_.width() * room.width() - 0.2 * line_;
        across = nameAxis(x, left, right, static_cast<int>(step), slot, metrics);
    }
    add(across, Qt::AlignBottom, titleOf(x, room.width() - line_, metrics), left, right);

    const ChartAxis& y = chart_.y;
    // Qt cuts the title short beside labels that are narrower than "...".
    QValueAxis* up = numberAxis(tickStep(y, range_.height(), room.height() / (1.5 * line_)), "&nbsp;&nbsp;");
    add(up, Qt::AlignLeft, titleOf(y, room.height() - line_ / 2, metrics), range_.top() * y.factor,
        range_.bottom() * y.factor);
}

QPointF ChartPlot::toValue(QPointF position) const {
    return {(position.x() - toPosition_.dx()) / toPosition_.m11(),
            (position.y() - toPosition_.dy()) / toPosition_.m22()};
}

bool ChartPlot::shows(QPointF position) const {
    return std::isfinite(position.x() + position.y()) && plotArea().adjusted(-1, -1, 1, 1).contains(position);
}

double ChartPlot::barWidth() const {
    const auto bars = std::max<std::ptrdiff_t>(1, std::ranges::count_if(chart_.series, &ChartSeries::isBar));
    return kBarsShare / static_cast<double>(bars) * toPosition_.m11();
}

QPointF ChartPlot::positionOf(std::size_t series, const ChartPoint& point) const {
    if (!chart_.series[series].isBar()) {
        return toPosition(point.x, point.y);
    }
    const auto before = std::ranges::count_if(std::span(chart_.series).first(series), &ChartSeries::isBar);
    return toPosition(point.x - kBarsShare / 2, point.y) + QPointF((static_cast<double>(before) + 0.5) * barWidth(), 0);
}

QRectF ChartPlot::areaOf(const ChartSpan& span) const {
    const QRectF plot = plotArea();
    const double left = std::clamp(toPosition(span.from, 0).x(), plot.left(), plot.right());
    const double right = std::clamp(toPosition(span.to, 0).x(), plot.left(), plot.right());
    return {left, plot.top() - 1.4 * line_, right - left, 1.2 * line_};
}

} // namespace pipewright
