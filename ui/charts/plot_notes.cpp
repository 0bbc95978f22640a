// The item that draws what Qt Charts lacks: the band of spans, values with fixed decimals over bars, and the labels
// of limits, tags and marks, which give way to one another.
#include "charts/chart_plot.h"
#include "widgets/number_text.h"

#include <QFontMetricsF>
#include <QPainter>
#include <QRegularExpression>
#include <algorithm>

namespace pipewright {
namespace {

constexpr int kOneLine = Qt::TextSingleLine | Qt::TextDontClip;

class Notes : public QGraphicsWidget {
public:
    explicit Notes(ChartPlot& plot)
        : QGraphicsWidget(&plot), plot_(plot), colours_(plot.colours()), chart_(plot.chart()), metrics_(plot.font()),
          area_(plot.plotArea()), line_(plot.lineHeight()) {
        setGeometry(plot.rect());
        setZValue(plot.legend()->zValue());
    }

    void paint(QPainter* painter, const QStyleOptionGraphicsItem* /*option*/, QWidget* /*widget*/) override {
        painter->setFont(plot_.font());
        paintCaption(*painter);
        paintSpans(*painter);
        paintBarValues(*painter);
        paintLimits(*painter);
        paintTags(*painter);
        paintMarks(*painter);
    }

private:
    void paintCaption(QPainter& painter) const {
        const QRectF box(area_.left(), area_.top() - (chart_.spans.empty() ? 1.2 : 2.6) * line_, area_.width(), line_);
        painter.setPen(colours_.text);
        painter.drawText(box, kOneLine | Qt::AlignCenter,
                         metrics_.elidedText(chart_.caption, Qt::ElideMiddle, box.width()));
    }

    void paintSpans(QPainter& painter) const {
        bool odd = false;
        for (auto next = chart_.spans.begin(); next != chart_.spans.end();) {
            // Neighbours of one name share it, so that it more often fits.
            ChartSpan span = *next;
            for (; next != chart_.spans.end() && next->label == span.label; ++next) {
                span.to = next->to;
            }
            const QRectF area = plot_.areaOf(span);
            odd = !odd;
            painter.fillRect(area, colours_.shade(odd ? 0.07 : 0.14));
            painter.setPen(colours_.shade(0.85));
            // A name that is too long, such as "PE 110 mm", gives way to "110 mm" and then to "110".
            static const QRegularExpression kLastNumber(R"((\d+([.,]\d+)?)\D*$)");
            const QRegularExpressionMatch ending = kLastNumber.match(span.label);
            for (const QString& text : {span.label, ending.captured(0), ending.captured(1)}) {
                if (metrics_.horizontalAdvance(text) + 0.2 * line_ < area.width()) {
                    painter.drawText(area, kOneLine | Qt::AlignCenter, text);
                    break;
                }
            }
        }
    }

    /// At the end of every bar, or of none if one would not fit.
    void paintBarValues(QPainter& painter) const {
        std::vector<std::pair<QPointF, QString>> values;
        for (std::size_t i = 0; i < chart_.series.size(); ++i) {
            for (const ChartPoint& point : chart_.series[i].points) {
                if (chart_.series[i].isBar() && plot_.shows(plot_.positionOf(i, point))) {
                    values.emplace_back(plot_.positionOf(i, point),
                                        fixedText(point.y * chart_.y.factor, chart_.y.decimals));
                }
            }
        }
        const double room = chart_.series.size() == 1 ? plot_.barWidth() / ChartPlot::kBarsShare : plot_.barWidth();
        if (std::ranges::any_of(
                values, [&](const auto& one) { return metrics_.horizontalAdvance(one.second) + 0.2 * line_ > room; })) {
            return;
        }
        painter.setPen(colours_.text);
        for (const auto& [top, text] : values) {
            const bool hangs = top.y() > plot_.toPosition(0, 0).y() + 0.5;
            painter.drawText(QRectF(top.x() - room / 2, top.y() - (hangs ? 0 : 1.1 * line_), room, line_),
                             kOneLine | Qt::AlignCenter, text);
        }
    }

    void paintLimits(QPainter& painter) const {
        for (const ChartLimit& limit : chart_.limits) {
            const QPointF at = limit.vertical ? plot_.toPosition(limit.value, plot_.range().center().y())
                                              : plot_.toPosition(plot_.range().center().x(), limit.value);
            if (!plot_.shows(at)) {
                continue;
            }
            painter.setPen(colours_.colourOf(limit));
            if (limit.vertical) {
                const QRectF box(at.x(), area_.top(), 0, line_);
                const bool onLeft = at.x() > area_.center().x();
                painter.drawText(box.translated((onLeft ? -0.3 : 0.3) * line_, 0),
                                 kOneLine | (onLeft ? Qt::AlignRight : Qt::AlignLeft), limit.label);
            } else {
                const QRectF margin(QPointF(area_.right() + 0.5 * line_, at.y() - line_),
                                    QPointF(plot_.size().width(), at.y() + line_));
                painter.drawText(margin, Qt::AlignVCenter | Qt::TextWordWrap, limit.label);
            }
        }
    }

    void paintTags(QPainter& painter) const {
        painter.setPen(colours_.shade(0.75));
        QRectF last;
        for (const ChartMark& tag : chart_.tags) {
            const QPointF at = plot_.toPosition(tag.x, tag.y);
            const double width = metrics_.horizontalAdvance(tag.label) + 0.5 * line_;
            const QRectF box(
                std::max(area_.left() + line_ / 3, std::min(at.x() - width / 2, plot_.size().width() - width)),
                at.y() - 1.25 * line_, width, line_);
            if (area_.adjusted(-1, 0.8 * line_, 1, 1).contains(at) && !box.intersects(last)) {
                painter.drawText(box, kOneLine | Qt::AlignCenter, tag.label);
                last = box;
            }
        }
    }

    /// From the highest down, so that of two close marks the upper has its label above and the lower below.
    void paintMarks(QPainter& painter) const {
        std::vector<ChartMark> marks = chart_.marks;
        std::ranges::stable_sort(marks, std::greater(), &ChartMark::y);
        std::vector<QRectF> taken;
        for (const ChartMark& mark : marks) {
            const QPointF at = plot_.toPosition(mark.x, mark.y);
            if (plot_.shows(at) && !mark.label.isEmpty()) {
                paintPlateNear(painter, at, mark.label, taken);
            }
        }
    }

    /// Above the point, or else below it, or else not at all.
    void paintPlateNear(QPainter& painter, QPointF at, const QString& text, std::vector<QRectF>& taken) const {
        const double width = metrics_.horizontalAdvance(text) + 0.4 * line_;
        const double left = std::max(area_.left(), std::min(at.x() - width / 2, area_.right() - width));
        for (const double top : {at.y() - 1.7 * line_, at.y() + 0.7 * line_}) {
            const QRectF box(left, top, width, line_);
            if (top < area_.top() - 0.3 * line_ || box.bottom() > area_.bottom() ||
                std::ranges::any_of(taken, [&](const QRectF& other) { return other.intersects(box); })) {
                continue;
            }
            const double padding = 0.1 * line_;
            painter.setPen(QPen(colours_.shade(0.25), line_ / 18));
            painter.setBrush(colours_.background);
            painter.drawRoundedRect(box.adjusted(-padding, -padding, padding, padding), 2 * padding, 2 * padding);
            painter.setPen(colours_.text);
            painter.drawText(box, kOneLine | Qt::AlignCenter, text);
            taken.push_back(box);
            return;
        }
    }

    const ChartPlot& plot_;
    const ChartColours& colours_;
    const Chart& chart_;
    QFontMetricsF metrics_;
    QRectF area_;
    double line_;
};

} // namespace

void ChartPlot::addNotes() {
    notes_ = new Notes(*this);
}

} // namespace pipewright
