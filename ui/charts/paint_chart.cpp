#include "charts/paint_chart.h"

#include "charts/paint_series.h"
#include "widgets/number_text.h"

#include <QFontMetricsF>
#include <QPainter>
#include <QRegularExpression>
#include <algorithm>

namespace pipewright {
namespace {

constexpr int kOneLine = Qt::TextSingleLine | Qt::TextDontClip;

class ChartPainter {
public:
    ChartPainter(QPainter& painter, const ChartLayout& layout, const ChartTheme& theme)
        : painter_(painter), layout_(layout), theme_(theme), chart_(layout.chart()), metrics_(layout.font()),
          plot_(layout.plotArea()), line_(layout.lineHeight()) {}

    void paint() {
        const QRectF whole(QPointF(), layout_.size());
        painter_.fillRect(whole, theme_.background);
        if (chart_.empty()) {
            painter_.setPen(theme_.shade(0.7));
            painter_.drawText(whole.adjusted(2 * line_, 0, -2 * line_, 0), Qt::AlignCenter | Qt::TextWordWrap,
                              chart_.emptyText);
            return;
        }
        paintGrid();
        paintSeries(painter_, layout_, theme_);
        paintYAxis();
        paintXAxis();
        paintLegend();
        paintSpans();
        paintBarValues();
        paintLimits();
        paintTags();
        paintMarks();
    }

private:
    void paintGrid() {
        painter_.setPen(QPen(theme_.shade(0.11), line_ / 18));
        for (const double value : layout_.yTicks().values) {
            const double y = layout_.toPosition(0, value).y();
            painter_.drawLine(QLineF(plot_.left(), y, plot_.right(), y));
        }
        for (std::size_t i = 0; i < layout_.xTicks().values.size() && chart_.x.categories.isEmpty(); ++i) {
            const double x = layout_.toPosition(layout_.xTicks().values[i], 0).x();
            painter_.drawLine(QLineF(x, plot_.top(), x, plot_.bottom()));
        }
    }

    void paintYAxis() {
        const AxisTicks& ticks = layout_.yTicks();
        painter_.setPen(theme_.shade(0.75));
        for (int i = 0; i < ticks.labels.size(); ++i) {
            const double y = layout_.toPosition(0, ticks.values[i]).y();
            painter_.drawText(QRectF(0, y - line_ / 2, plot_.left() - 0.4 * line_, line_),
                              kOneLine | Qt::AlignRight | Qt::AlignVCenter, ticks.labels[i]);
        }
        painter_.setPen(theme_.text);
        painter_.drawText(QRectF(0.5 * line_, 0.3 * line_, layout_.size().width(), line_), kOneLine,
                          chart_.y.heading());
    }

    void paintXAxis() {
        const AxisTicks& ticks = layout_.xTicks();
        painter_.setPen(QPen(theme_.shade(0.55), line_ / 16));
        painter_.drawLine(plot_.bottomLeft(), plot_.bottomRight());
        painter_.setPen(theme_.shade(0.75));
        const double slot = ticks.step / layout_.range().width() * plot_.width() - 0.2 * line_;
        for (int i = 0; i < ticks.labels.size(); ++i) {
            const double x = layout_.toPosition(ticks.values[i], 0).x();
            const QRectF box(x - slot / 2, plot_.bottom() + 0.25 * line_, slot, 2.1 * line_);
            const QString& label = ticks.labels[i];
            if (!chart_.x.categories.isEmpty()) {
                const bool mayWrap = label.contains(' ') && chart_.x.title.isEmpty();
                painter_.drawText(box, Qt::AlignHCenter | Qt::TextWordWrap,
                                  metrics_.elidedText(label, Qt::ElideRight, mayWrap ? 1.7 * slot : slot));
            } else if (x + metrics_.horizontalAdvance(label) / 2 <= layout_.size().width()) {
                painter_.drawText(box, kOneLine | Qt::AlignHCenter, label);
            }
        }
        painter_.setPen(theme_.text);
        painter_.drawText(QRectF(plot_.left(), plot_.bottom() + 1.4 * line_, plot_.width(), line_),
                          kOneLine | Qt::AlignHCenter, chart_.x.heading());
    }

    void paintLegend() {
        for (std::size_t i = 0; i < layout_.legend().size(); ++i) {
            const QRectF& box = layout_.legend()[i];
            if (box.isEmpty()) {
                continue;
            }
            const SeriesStyle style = chart_.series[i].style;
            const QColor colour = theme_.colourOf(chart_, i);
            const QPointF middle(box.left() + 0.75 * line_, box.center().y());
            const QPointF half(0.7 * line_, 0);
            painter_.setPen(Qt::NoPen);
            painter_.setBrush(colour);
            if (style == SeriesStyle::Bar) {
                painter_.drawRect(QRectF(middle - QPointF(0, 0.35 * line_), QSizeF(0.7 * line_, 0.7 * line_)));
            } else if (style == SeriesStyle::Scatter) {
                painter_.drawEllipse(middle + half / 2, 0.25 * line_, 0.25 * line_);
            } else {
                painter_.setPen(seriesPen(layout_, theme_, i));
                painter_.drawLine(middle - half, middle + half);
            }
            const QRectF text = box.adjusted(ChartLayout::kSwatchWidth * line_, 0, 0, 0);
            painter_.setPen(theme_.shade(0.85));
            painter_.drawText(text, kOneLine, metrics_.elidedText(chart_.series[i].name, Qt::ElideRight, text.width()));
        }
    }

    void paintSpans() {
        bool odd = false;
        for (auto next = chart_.spans.begin(); next != chart_.spans.end();) {
            // Neighbours of one name share it, so that it more often fits.
            ChartSpan span = *next;
            for (; next != chart_.spans.end() && next->label == span.label; ++next) {
                span.to = next->to;
            }
            const QRectF area = layout_.areaOf(span);
            odd = !odd;
            painter_.fillRect(area, theme_.shade(odd ? 0.07 : 0.14));
            painter_.setPen(theme_.shade(0.85));
            // A name that is too long, such as "PE 110 mm", gives way to "110 mm" and then to "110".
            static const QRegularExpression kLastNumber(R"((\d+([.,]\d+)?)\D*$)");
            const QRegularExpressionMatch ending = kLastNumber.match(span.label);
            for (const QString& text : {span.label, ending.captured(0), ending.captured(1)}) {
                if (metrics_.horizontalAdvance(text) + 0.2 * line_ < area.width()) {
                    painter_.drawText(area, kOneLine | Qt::AlignCenter, text);
                    break;
                }
            }
        }
    }

    /// Above every bar, or above none if one would not fit.
    void paintBarValues() {
        std::vector<std::pair<QPointF, QString>> values;
        for (std::size_t i = 0; i < chart_.series.size(); ++i) {
            for (const ChartPoint& point : chart_.series[i].points) {
                if (chart_.series[i].style == SeriesStyle::Bar && layout_.shows(layout_.positionOf(i, point))) {
                    values.emplace_back(layout_.positionOf(i, point),
                                        fixedText(point.y * chart_.y.factor, chart_.y.decimals));
                }
            }
        }
        const double room =
            chart_.series.size() == 1 ? layout_.barWidth() / ChartLayout::kBarsShare : layout_.barWidth();
        if (std::ranges::any_of(values,
                                [&](const auto& one) { return metrics_.horizontalAdvance(one.second) > room; })) {
            return;
        }
        painter_.setPen(theme_.text);
        for (const auto& [top, text] : values) {
            painter_.drawText(QRectF(top.x() - room / 2, top.y() - 1.1 * line_, room, line_),
                              kOneLine | Qt::AlignCenter, text);
        }
    }

    void paintLimits() {
        for (const ChartLimit& limit : chart_.limits) {
            const QPointF at = limit.vertical ? layout_.toPosition(limit.value, layout_.range().center().y())
                                              : layout_.toPosition(layout_.range().center().x(), limit.value);
            if (!layout_.shows(at)) {
                continue;
            }
            const QColor colour = limit.vertical ? theme_.shade(0.7) : theme_.colourOf(SeriesColour::Warning);
            painter_.setPen(QPen(colour, line_ / 13, Qt::DashLine));
            if (limit.vertical) {
                painter_.drawLine(QPointF(at.x(), plot_.top()), QPointF(at.x(), plot_.bottom()));
                const QRectF box(at.x(), plot_.top(), 0, line_);
                const bool onLeft = at.x() > plot_.center().x();
                painter_.drawText(box.translated((onLeft ? -0.3 : 0.3) * line_, 0),
                                  kOneLine | (onLeft ? Qt::AlignRight : Qt::AlignLeft), limit.label);
            } else {
                painter_.drawLine(QPointF(plot_.left(), at.y()), QPointF(plot_.right(), at.y()));
                const QRectF margin(QPointF(plot_.right() + 0.5 * line_, at.y() - line_),
                                    QPointF(layout_.size().width(), at.y() + line_));
                painter_.drawText(margin, Qt::AlignVCenter | Qt::TextWordWrap, limit.label);
            }
        }
    }

    void paintTags() {
        painter_.setPen(theme_.shade(0.75));
        QRectF last;
        for (const ChartMark& tag : chart_.tags) {
            const QPointF at = layout_.toPosition(tag.x, tag.y);
            const double width = metrics_.horizontalAdvance(tag.label) + 0.5 * line_;
            const QRectF box(std::max(plot_.left(), std::min(at.x() - width / 2, layout_.size().width() - width)),
                             at.y() - 1.25 * line_, width, line_);
            if (plot_.adjusted(-1, 0.8 * line_, 1, 1).contains(at) && !box.intersects(last)) {
                painter_.drawText(box, kOneLine | Qt::AlignCenter, tag.label);
                last = box;
            }
        }
    }

    /// From the highest down, so that of two close marks the upper has its label above and the lower below.
    void paintMarks() {
        std::vector<ChartMark> marks = chart_.marks;
        std::ranges::stable_sort(marks, std::greater(), &ChartMark::y);
        std::vector<QRectF> taken;
        for (const ChartMark& mark : marks) {
            const QPointF at = layout_.toPosition(mark.x, mark.y);
            if (!layout_.shows(at)) {
                continue;
            }
            painter_.setPen(QPen(theme_.text, line_ / 10));
            painter_.setBrush(Qt::NoBrush);
            painter_.drawEllipse(at, 0.36 * line_, 0.36 * line_);
            if (!mark.label.isEmpty()) {
                paintPlateNear(at, mark.label, taken);
            }
        }
    }

    /// Above the point, or else below it, or else not at all.
    void paintPlateNear(QPointF at, const QString& text, std::vector<QRectF>& taken) {
        const double width = metrics_.horizontalAdvance(text) + 0.4 * line_;
        const double left = std::max(plot_.left(), std::min(at.x() - width / 2, plot_.right() - width));
        for (const double top : {at.y() - 1.7 * line_, at.y() + 0.7 * line_}) {
            const QRectF box(left, top, width, line_);
            if (top < plot_.top() - 0.3 * line_ || box.bottom() > plot_.bottom() ||
                std::ranges::any_of(taken, [&](const QRectF& other) { return other.intersects(box); })) {
                continue;
            }
            const double padding = 0.1 * line_;
            painter_.setPen(QPen(theme_.shade(0.25), line_ / 18));
            painter_.setBrush(theme_.background);
            painter_.drawRoundedRect(box.adjusted(-padding, -padding, padding, padding), 2 * padding, 2 * padding);
            painter_.setPen(theme_.text);
            painter_.drawText(box, kOneLine | Qt::AlignCenter, text);
            taken.push_back(box);
            return;
        }
    }

    QPainter& painter_;
    const ChartLayout& layout_;
    const ChartTheme& theme_;
    const Chart& chart_;
    QFontMetricsF metrics_;
    QRectF plot_;
    double line_;
};

} // namespace

void paintChart(QPainter& painter, const ChartLayout& layout, const ChartTheme& theme) {
    painter.save();
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setFont(layout.font());
    ChartPainter(painter, layout, theme).paint();
    painter.restore();
}

} // namespace pipewright
