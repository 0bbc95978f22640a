#include "charts/chart_figure.h"

#include "charts/chart_plot.h"

#include <QFontMetricsF>
#include <QLocale>
#include <QPainter>
#include <QRegularExpression>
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

/// At most about `count` ticks, at multiples of 1, 2 or 5 times a power of ten in the units shown.
AxisTicks ticksFor(const ChartAxis& axis, double low, double high, double count) {
    AxisTicks ticks;
    const double rough = (high - low) * axis.factor / std::max(count, 2.0);
    const double power = std::pow(10, std::floor(std::log10(rough)));
    double step = power * (rough <= power ? 1 : rough <= 2 * power ? 2 : rough <= 5 * power ? 5 : 10);
    if (!axis.categories.isEmpty() || axis.wholeNumbers) {
        step = std::max(step, 1.0);
    }
    ticks.step = step / axis.factor;
    const int decimals = std::max(0, static_cast<int>(std::ceil(-std::log10(step) - 1e-9)));
    const auto last = static_cast<qint64>(std::floor(high / ticks.step + 1e-9));
    for (auto i = static_cast<qint64>(std::ceil(low / ticks.step - 1e-9)); i <= last; ++i) {
        const double shown = static_cast<double>(i) * step;
        ticks.values.push_back(shown / axis.factor);
        ticks.labels << (axis.categories.isEmpty() ? QLocale().toString(shown, 'f', decimals) : axis.text(shown));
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

constexpr int kOneLine = Qt::TextSingleLine | Qt::TextDontClip;
constexpr double kSwatch = 1.9; // The room for a legend's sample, in lines.

} // namespace

ChartFigure::ChartFigure(Chart chart, ChartTheme theme, QSizeF size, std::optional<QRectF> range)
    : chart_(std::move(chart)), theme_(std::move(theme)), size_(size), line_(QFontMetricsF(theme_.font).height()),
      range_(range ? *range : wholeRange(chart_)) {
    layOut();
}

void ChartFigure::layOut() {
    const QFontMetricsF metrics(theme_.font);
    const bool named = !chart_.x.categories.isEmpty();
    const double top = layOutLegend() + (chart_.spans.empty() ? 0.4 : 1.6) * line_;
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
    xTicks_ = ticksFor(chart_.x, range_.left(), range_.right(), width / (3.5 * line_));
    const double needed = widest(xTicks_.labels, metrics) + line_;
    if (named) {
        xTicks_ = ticksFor(chart_.x, range_.left(), range_.right(), width / (1.5 * line_));
    } else if (needed > 3.5 * line_) {
        xTicks_ = ticksFor(chart_.x, range_.left(), range_.right(), width / needed);
    }
}

// The legend follows the heading of the y axis along the top, and wraps. Returns where it ends.
double ChartFigure::layOutLegend() {
    const QFontMetricsF metrics(theme_.font);
    const double start = std::min(metrics.horizontalAdvance(chart_.y.heading()) + 2.5 * line_, size_.width() / 2);
    const double end = size_.width() - 2 * line_;
    QPointF next(start, 0.3 * line_);
    legend_.assign(chart_.series.size(), {});
    for (std::size_t i = 0; i < chart_.series.size() && chart_.series.size() > 1; ++i) {
        const ChartSeries& series = chart_.series[i];
        if (series.name.isEmpty() || series.points.empty()) {
            continue;
        }
        const double width = std::min(metrics.horizontalAdvance(series.name) + kSwatch * line_ + 1, end - start);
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

QPointF ChartFigure::toPosition(double x, double y) const {
    return {plot_.left() + (x - range_.left()) / range_.width() * plot_.width(),
            plot_.bottom() - (y - range_.top()) / range_.height() * plot_.height()};
}

QPointF ChartFigure::toValue(QPointF position) const {
    return {range_.left() + (position.x() - plot_.left()) / plot_.width() * range_.width(),
            range_.top() + (plot_.bottom() - position.y()) / plot_.height() * range_.height()};
}

double ChartFigure::barWidth() const {
    const auto bars = std::max<std::ptrdiff_t>(1, std::ranges::count_if(chart_.series, isBar));
    return kBarsShare / static_cast<double>(bars) * plot_.width() / range_.width();
}

QPointF ChartFigure::positionOf(std::size_t series, const ChartPoint& point) const {
    if (!isBar(chart_.series[series])) {
        return toPosition(point.x, point.y);
    }
    const auto before = std::count_if(chart_.series.begin(), chart_.series.begin() + static_cast<int>(series), isBar);
    return toPosition(point.x - kBarsShare / 2, point.y) + QPointF((static_cast<double>(before) + 0.5) * barWidth(), 0);
}

QRectF ChartFigure::areaOf(const ChartSpan& span) const {
    const double left = std::clamp(toPosition(span.from, 0).x(), plot_.left(), plot_.right());
    const double right = std::clamp(toPosition(span.to, 0).x(), plot_.left(), plot_.right());
    return {left, plot_.top() - 1.4 * line_, right - left, 1.2 * line_};
}

void ChartFigure::paint(QPainter& painter) const {
    painter.save();
    painter.setRenderHint(QPainter::Antialiasing);
    painter.fillRect(QRectF(QPointF(), size_), theme_.background);
    painter.setFont(theme_.font);
    if (chart_.empty()) {
        painter.setPen(theme_.shade(0.7));
        painter.drawText(QRectF(QPointF(), size_).adjusted(2 * line_, 0, -2 * line_, 0),
                         Qt::AlignCenter | Qt::TextWordWrap, chart_.emptyText);
    } else {
        paintGrid(painter);
        paintPlot(painter, *this);
        paintAxes(painter);
        paintLegend(painter);
        paintSpans(painter);
        paintBarValues(painter);
        paintLimits(painter);
        paintTags(painter);
        paintMarks(painter);
    }
    painter.restore();
}

void ChartFigure::paintGrid(QPainter& painter) const {
    painter.setPen(QPen(theme_.shade(0.11), line_ / 18));
    for (const double value : yTicks_.values) {
        const double y = toPosition(0, value).y();
        painter.drawLine(QLineF(plot_.left(), y, plot_.right(), y));
    }
    for (std::size_t i = 0; i < xTicks_.values.size() && chart_.x.categories.isEmpty(); ++i) {
        const double x = toPosition(xTicks_.values[i], 0).x();
        painter.drawLine(QLineF(x, plot_.top(), x, plot_.bottom()));
    }
}

void ChartFigure::paintAxes(QPainter& painter) const {
    const QFontMetricsF metrics(theme_.font);
    const bool named = !chart_.x.categories.isEmpty();
    painter.setPen(QPen(theme_.shade(0.55), line_ / 16));
    painter.drawLine(plot_.bottomLeft(), plot_.bottomRight());
    painter.setPen(theme_.shade(0.75));
    for (int i = 0; i < yTicks_.labels.size(); ++i) {
        const double y = toPosition(0, yTicks_.values[i]).y();
        painter.drawText(QRectF(0, y - line_ / 2, plot_.left() - 0.4 * line_, line_),
                         kOneLine | Qt::AlignRight | Qt::AlignVCenter, yTicks_.labels[i]);
    }
    const double slot = xTicks_.step / range_.width() * plot_.width() - 0.2 * line_;
    for (int i = 0; i < xTicks_.labels.size(); ++i) {
        const double x = toPosition(xTicks_.values[i], 0).x();
        const QRectF box(x - slot / 2, plot_.bottom() + 0.25 * line_, slot, 2.1 * line_);
        const QString& label = xTicks_.labels[i];
        if (named) {
            const double room = label.contains(' ') && chart_.x.title.isEmpty() ? 1.7 * slot : slot;
            painter.drawText(box, Qt::AlignHCenter | Qt::TextWordWrap, metrics.elidedText(label, Qt::ElideRight, room));
        } else if (x + metrics.horizontalAdvance(label) / 2 <= size_.width()) {
            painter.drawText(box, kOneLine | Qt::AlignHCenter, label);
        }
    }
    painter.setPen(theme_.text);
    painter.drawText(QRectF(0.5 * line_, 0.3 * line_, size_.width(), line_), kOneLine, chart_.y.heading());
    painter.drawText(QRectF(plot_.left(), plot_.bottom() + 1.4 * line_, plot_.width(), line_),
                     kOneLine | Qt::AlignHCenter, chart_.x.heading());
}

void ChartFigure::paintLegend(QPainter& painter) const {
    const QFontMetricsF metrics(theme_.font);
    for (std::size_t i = 0; i < legend_.size(); ++i) {
        const QRectF& box = legend_[i];
        if (box.isEmpty()) {
            continue;
        }
        const SeriesStyle style = chart_.series[i].style;
        const QColor colour = theme_.colourOf(chart_, i);
        const QPointF middle(box.left() + 0.75 * line_, box.center().y());
        const QPointF half(0.7 * line_, 0);
        painter.setPen(Qt::NoPen);
        painter.setBrush(colour);
        if (style == SeriesStyle::Bar) {
            painter.drawRect(QRectF(middle - QPointF(0, 0.35 * line_), QSizeF(0.7 * line_, 0.7 * line_)));
        } else if (style == SeriesStyle::Scatter) {
            painter.drawEllipse(middle + half / 2, 0.25 * line_, 0.25 * line_);
        } else {
            painter.setPen(seriesPen(*this, i));
            painter.drawLine(middle - half, middle + half);
        }
        const QRectF text = box.adjusted(kSwatch * line_, 0, 0, 0);
        painter.setPen(theme_.shade(0.85));
        painter.drawText(text, kOneLine, metrics.elidedText(chart_.series[i].name, Qt::ElideRight, text.width()));
    }
}

void ChartFigure::paintSpans(QPainter& painter) const {
    const QFontMetricsF metrics(theme_.font);
    bool odd = false;
    for (auto next = chart_.spans.begin(); next != chart_.spans.end();) {
        // Neighbours of one name share it, so that it more often fits.
        ChartSpan span = *next;
        for (; next != chart_.spans.end() && next->label == span.label; ++next) {
            span.to = next->to;
        }
        const QRectF area = areaOf(span);
        odd = !odd;
        painter.fillRect(area, theme_.shade(odd ? 0.07 : 0.14));
        painter.setPen(theme_.shade(0.85));
        static const QRegularExpression kLastNumber(R"((\d+([.,]\d+)?)\D*$)");
        const QRegularExpressionMatch ending = kLastNumber.match(span.label);
        for (const QString& text : {span.label, ending.captured(0), ending.captured(1)}) {
            if (metrics.horizontalAdvance(text) + 0.2 * line_ < area.width()) {
                painter.drawText(area, kOneLine | Qt::AlignCenter, text);
                break;
            }
        }
    }
}

void ChartFigure::paintBarValues(QPainter& painter) const {
    const QFontMetricsF metrics(theme_.font);
    std::vector<std::pair<QPointF, QString>> values;
    for (std::size_t i = 0; i < chart_.series.size(); ++i) {
        for (const ChartPoint& point : chart_.series[i].points) {
            if (isBar(chart_.series[i]) && std::isfinite(point.y) && plot_.contains(positionOf(i, point))) {
                values.emplace_back(positionOf(i, point),
                                    QLocale().toString(point.y * chart_.y.factor, 'f', chart_.y.decimals));
            }
        }
    }
    const double room = chart_.series.size() == 1 ? barWidth() / kBarsShare : barWidth();
    if (std::ranges::any_of(values, [&](const auto& one) { return metrics.horizontalAdvance(one.second) > room; })) {
        return;
    }
    painter.setPen(theme_.text);
    for (const auto& [top, text] : values) {
        painter.drawText(QRectF(top.x() - room / 2, top.y() - 1.1 * line_, room, line_), kOneLine | Qt::AlignCenter,
                         text);
    }
}

void ChartFigure::paintLimits(QPainter& painter) const {
    for (const ChartLimit& limit : chart_.limits) {
        const QPointF at = limit.vertical ? toPosition(limit.value, range_.center().y())
                                          : toPosition(range_.center().x(), limit.value);
        if (!std::isfinite(limit.value) || !plot_.adjusted(-1, -1, 1, 1).contains(at)) {
            continue;
        }
        const QColor colour = limit.vertical ? theme_.shade(0.7) : theme_.colourOf(SeriesColour::Warning);
        painter.setPen(QPen(colour, line_ / 13, Qt::DashLine));
        if (limit.vertical) {
            painter.drawLine(QPointF(at.x(), plot_.top()), QPointF(at.x(), plot_.bottom()));
            const QRectF box(at.x(), plot_.top(), 0, line_);
            const bool onLeft = at.x() > plot_.center().x();
            painter.drawText(box.translated((onLeft ? -0.3 : 0.3) * line_, 0),
                             kOneLine | (onLeft ? Qt::AlignRight : Qt::AlignLeft), limit.label);
        } else {
            painter.drawLine(QPointF(plot_.left(), at.y()), QPointF(plot_.right(), at.y()));
            const QRectF margin(QPointF(plot_.right() + 0.5 * line_, at.y() - line_),
                                QPointF(size_.width(), at.y() + line_));
            painter.drawText(margin, Qt::AlignVCenter | Qt::TextWordWrap, limit.label);
        }
    }
}

void ChartFigure::paintTags(QPainter& painter) const {
    const QFontMetricsF metrics(theme_.font);
    painter.setPen(theme_.shade(0.75));
    QRectF last;
    for (const ChartMark& tag : chart_.tags) {
        const QPointF at = toPosition(tag.x, tag.y);
        const double width = metrics.horizontalAdvance(tag.label) + 0.5 * line_;
        const QRectF box(std::max(plot_.left(), std::min(at.x() - width / 2, size_.width() - width)),
                         at.y() - 1.25 * line_, width, line_);
        if (plot_.adjusted(-1, 0.8 * line_, 1, 1).contains(at) && !box.intersects(last)) {
            painter.drawText(box, kOneLine | Qt::AlignCenter, tag.label);
            last = box;
        }
    }
}

void ChartFigure::paintMarks(QPainter& painter) const {
    const QFontMetricsF metrics(theme_.font);
    std::vector<QRectF> taken;
    for (const ChartMark& mark : chart_.marks) {
        const QPointF at = toPosition(mark.x, mark.y);
        if (!plot_.adjusted(-1, -1, 1, 1).contains(at)) {
            continue;
        }
        painter.setPen(QPen(theme_.text, line_ / 10));
        painter.setBrush(Qt::NoBrush);
        painter.drawEllipse(at, 0.36 * line_, 0.36 * line_);
        const double width = metrics.horizontalAdvance(mark.label) + 0.4 * line_;
        QRectF box(std::max(plot_.left(), std::min(at.x() - width / 2, plot_.right() - width)), at.y() - 1.7 * line_,
                   width, line_);
        const auto isFree = [&] {
            return box.top() >= plot_.top() - 0.3 * line_ && box.bottom() <= plot_.bottom() &&
                   std::ranges::none_of(taken, [&](const QRectF& other) { return other.intersects(box); });
        };
        if (!isFree()) {
            box.moveTop(at.y() + 0.7 * line_);
        }
        if (isFree() && !mark.label.isEmpty()) {
            painter.setPen(QPen(theme_.shade(0.25), line_ / 18));
            painter.setBrush(theme_.background);
            painter.drawRoundedRect(box.adjusted(-0.1 * line_, -0.1 * line_, 0.1 * line_, 0.1 * line_), line_ / 5,
                                    line_ / 5);
            painter.setPen(theme_.text);
            painter.drawText(box, kOneLine | Qt::AlignCenter, mark.label);
            taken.push_back(box);
        }
    }
}

} // namespace pipewright
