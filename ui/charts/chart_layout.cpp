#include "charts/chart_layout.h"

#include "canvas/painting/frame.h"
#include "widgets/number_text.h"

#include <QFontMetricsF>
#include <algorithm>
#include <cmath>
#include <limits>

namespace pipewright {
namespace {

/// The least and greatest of the finite values that it was given.
struct Extent {
    double low = std::numeric_limits<double>::infinity();
    double high = -std::numeric_limits<double>::infinity();

    void add(double value) {
        if (std::isfinite(value)) {
            low = std::min(low, value);
            high = std::max(high, value);
        }
    }

    /// Widens it by a share of its width, but not past zero, and takes the ends that the axis gives.
    void settle(const ChartAxis& axis, double padding) {
        if (!axis.categories.isEmpty()) {
            *this = {-0.5, static_cast<double>(axis.categories.size()) - 0.5};
            return;
        }
        if (low > high) {
            *this = {0, 1};
        }
        const double scale = std::max(std::abs(low), std::abs(high));
        const bool flat = high - low <= 1e-9 * scale;
        const double margin = flat ? (scale > 0 ? 0.05 * scale : 1 / axis.factor) : padding * (high - low);
        low = axis.min.value_or(low >= 0 ? std::max(0.0, low - margin) : low - margin);
        high = axis.max.value_or(high + margin);
        if (high <= low) {
            high = low + 1 / axis.factor;
        }
    }
};

bool isBar(const ChartSeries& series) {
    return series.style == SeriesStyle::Bar;
}

/// At most about `count` ticks, at multiples of 1, 2 or 5 times a power of ten in the units shown.
AxisTicks ticksFor(const ChartAxis& axis, double low, double high, double count) {
    AxisTicks ticks;
    double step = roundStepAbove((high - low) * axis.factor / std::max(count, 2.0));
    if (!axis.categories.isEmpty() || axis.wholeNumbers) {
        step = std::max(step, 1.0);
    }
    ticks.step = step / axis.factor;
    const int decimals = std::max(0, static_cast<int>(std::ceil(-std::log10(step) - 1e-9)));
    const auto last = static_cast<qint64>(std::floor(high / ticks.step + 1e-9));
    for (auto i = static_cast<qint64>(std::ceil(low / ticks.step - 1e-9)); i <= last; ++i) {
        const double shown = static_cast<double>(i) * step;
        ticks.values.push_back(shown / axis.factor);
        ticks.labels << (axis.categories.isEmpty() ? fixedText(shown, decimals) : axis.text(shown));
    }
    return ticks;
}

double widest(const QStringList& texts, const QFontMetricsF& metrics) {
    double width = 0;
    for (const QString& text : texts) {
        width = std::max(width, metrics.horizontalAdvance(text));
    }
    return width;
}

} // namespace

QRectF wholeRange(const Chart& chart) {
    Extent x;
    Extent y;
    for (const ChartSeries& series : chart.series) {
        for (const ChartPoint& point : series.points) {
            x.add(point.x);
            y.add(point.y);
            if (isBar(series)) {
                x.add(point.x - 0.5);
                x.add(point.x + 0.5);
                y.add(0);
            }
        }
    }
    for (const ChartLimit& limit : chart.limits) {
        (limit.vertical ? x : y).add(limit.value);
    }
    for (const ChartMark& mark : chart.marks) {
        x.add(mark.x);
        y.add(mark.y);
    }
    x.settle(chart.x, 0.02);
    y.settle(chart.y, 0.1);
    return {QPointF(x.low, y.low), QPointF(x.high, y.high)};
}

ChartLayout::ChartLayout(const Chart& chart, const QFont& font, QSizeF size, std::optional<QRectF> range)
    : chart_(chart), font_(font), size_(size), line_(QFontMetricsF(font_).height()),
      range_(range ? *range : wholeRange(chart)) {
    layOutPlot(layOutLegend());
}

// The legend follows the heading of the y axis along the top, and wraps. Returns where it ends.
double ChartLayout::layOutLegend() {
    const QFontMetricsF metrics(font_);
    const double start = std::min(metrics.horizontalAdvance(chart_.y.heading()) + 2.5 * line_, size_.width() / 2);
    const double end = size_.width() - 2 * line_;
    QPointF next(start, 0.3 * line_);
    legend_.assign(chart_.series.size(), {});
    for (std::size_t i = 0; i < chart_.series.size() && chart_.series.size() > 1; ++i) {
        const ChartSeries& series = chart_.series[i];
        if (series.name.isEmpty() || series.points.empty()) {
            continue;
        }
        const double width = std::min(metrics.horizontalAdvance(series.name) + kSwatchWidth * line_ + 1, end - start);
        if (next.x() + width > end) {
            if (next.y() > size_.height() / 5) {
                break;
            }
            next = {start, next.y() + 1.1 * line_};
        }
        legend_[i] = QRectF(next, QSizeF(width, line_));
        next.rx() += width + line_;
    }
    return next.y() + 1.3 * line_;
}

void ChartLayout::layOutPlot(double legendBottom) {
    const QFontMetricsF metrics(font_);
    const bool named = !chart_.x.categories.isEmpty();
    const double top = legendBottom + (chart_.spans.empty() ? 0.4 : 1.6) * line_;
    const double bottom = (named || !chart_.x.title.isEmpty() ? 2.6 : 1.5) * line_;
    const double height = std::max(size_.height() - top - bottom, line_);
    yTicks_ = ticksFor(chart_.y, range_.top(), range_.bottom(), height / (1.5 * line_));
    const double left = widest(yTicks_.labels, metrics) + line_;
    double right = 1.2 * line_;
    for (const ChartLimit& limit : chart_.limits) {
        right = std::max(right, limit.vertical ? 0 : metrics.horizontalAdvance(limit.label) + line_);
    }
    const double width = std::max(size_.width() - left - std::min(right, size_.width() / 4), line_);
    plot_ = QRectF(left, top, width, height);

    // Names are shortened to fit between their ticks, but numbers move the ticks apart.
    const double spacing = (named ? 1.5 : 3.5) * line_;
    xTicks_ = ticksFor(chart_.x, range_.left(), range_.right(), width / spacing);
    if (const double needed = widest(xTicks_.labels, metrics) + line_; !named && needed > spacing) {
        xTicks_ = ticksFor(chart_.x, range_.left(), range_.right(), width / needed);
    }
}

QPointF ChartLayout::toPosition(double x, double y) const {
    return {plot_.left() + (x - range_.left()) / range_.width() * plot_.width(),
            plot_.bottom() - (y - range_.top()) / range_.height() * plot_.height()};
}

QPointF ChartLayout::toValue(QPointF position) const {
    return {range_.left() + (position.x() - plot_.left()) / plot_.width() * range_.width(),
            range_.top() + (plot_.bottom() - position.y()) / plot_.height() * range_.height()};
}

bool ChartLayout::shows(QPointF position) const {
    return std::isfinite(position.x() + position.y()) && plot_.adjusted(-1, -1, 1, 1).contains(position);
}

double ChartLayout::barWidth() const {
    const auto bars = std::max<std::ptrdiff_t>(1, std::ranges::count_if(chart_.series, isBar));
    return kBarsShare / static_cast<double>(bars) * plot_.width() / range_.width();
}

QPointF ChartLayout::positionOf(std::size_t series, const ChartPoint& point) const {
    if (!isBar(chart_.series[series])) {
        return toPosition(point.x, point.y);
    }
    const auto before = std::count_if(chart_.series.begin(), chart_.series.begin() + static_cast<int>(series), isBar);
    return toPosition(point.x - kBarsShare / 2, point.y) + QPointF((static_cast<double>(before) + 0.5) * barWidth(), 0);
}

QRectF ChartLayout::areaOf(const ChartSpan& span) const {
    const double left = std::clamp(toPosition(span.from, 0).x(), plot_.left(), plot_.right());
    const double right = std::clamp(toPosition(span.to, 0).x(), plot_.left(), plot_.right());
    return {left, plot_.top() - 1.4 * line_, right - left, 1.2 * line_};
}

} // namespace pipewright
