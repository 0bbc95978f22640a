#include "report/page_composer.h"

#include <QObject>
#include <QPainter>
#include <algorithm>

namespace pipewright {
namespace {

constexpr double kHeadingHeight = 36 * kPt;
constexpr double kUnderSubheading = 5 * kPt;

} // namespace

PageComposer::PageComposer(const QPageSize& paper)
    : report_{.paper = paper},
      body_(QRectF(QPointF(), paper.size(QPageSize::Point) * kPt).marginsRemoved(QMarginsF(56, 68, 56, 62) * kPt)),
      y_(body_.bottom()) {}

void PageComposer::heading(const QString& title) {
    heading_ = title;
    subheading_.clear();
    space(30 * kPt);
}

void PageComposer::subheading(const QString& title) {
    subheading_ = type::kSubheading.wrapAtMost(title, body_.width(), 3);
    space(18 * kPt);
}

double PageComposer::headingsHeight() const {
    return (heading_.isEmpty() ? 0 : kHeadingHeight) +
           (subheading_.isEmpty() ? 0 : TypeBlock{subheading_, type::kSubheading}.height() + kUnderSubheading);
}

double PageComposer::room() const {
    return body_.bottom() - y_ - gap_ - headingsHeight();
}

QRectF PageComposer::take(double height, double keepWith) {
    // A section does not start in the last few lines of a page.
    if (std::max(height + keepWith, heading_.isEmpty() ? 0 : 110 * kPt) > room() + 1) {
        report_.pages.emplace_back();
        y_ = body_.top();
    } else {
        y_ += gap_;
    }
    gap_ = 0;
    placeHeadings();
    y_ += height;
    return {body_.left(), y_ - height, body_.width(), height};
}

void PageComposer::placeHeadings() {
    if (!heading_.isEmpty()) {
        contents_.push_back({static_cast<int>(contents_.size()) + 1, heading_, report_.pages.size() - 1});
        const QString number = QString::number(contents_.back().number);
        draw(TypeBlock{{number}, type::kHeading.in(QColor(0x7f, 0xa6, 0xc0)), {body_.left(), y_}});
        draw(TypeBlock{{heading_}, type::kHeading, {body_.left() + type::kHeading.widthOf(number) + 10 * kPt, y_}});
        rule(y_ + 25 * kPt, 0.8, ink::kAccent);
        y_ += kHeadingHeight;
        heading_.clear();
    }
    if (!subheading_.isEmpty()) {
        const TypeBlock block{subheading_, type::kSubheading, {body_.left(), y_}};
        draw(block);
        y_ += block.height() + kUnderSubheading;
        subheading_.clear();
    }
}

void PageComposer::paragraph(const QString& text, const TextStyle& style, double keepWith) {
    const QStringList lines = style.wrap(text, body_.width());
    for (int i = 0; i < lines.size(); ++i) {
        const bool keepsNext = i + 1 < lines.size() && (i == 0 || i + 2 == lines.size());
        draw(TypeBlock{
            {lines[i]},
            style,
            take(style.lineHeight(), (keepsNext ? style.lineHeight() : 0) + (i == 0 ? keepWith : 0)).topLeft()});
    }
    space(7 * kPt);
}

void PageComposer::bullet(const QString& text) {
    constexpr double kIndent = 12 * kPt;
    TypeBlock block{type::kBody.wrapAtMost(text, body_.width() - kIndent, 12), type::kBody};
    const QPointF corner = take(block.height()).topLeft();
    block.corner = corner + QPointF(kIndent, 0);
    draw(TypeBlock{{"•"}, type::kBody.in(ink::kAccent), corner});
    draw(block);
    space(2 * kPt);
}

void PageComposer::captioned(const QString& caption, double height, double leastHeight,
                             const std::function<PagePart(QRectF)>& partIn) {
    const TextStyle bold{type::kNote.points, QFont::DemiBold};
    const QString number = QObject::tr("Figure %1").arg(++figures_);
    const double indent = bold.widthOf(number) + 6 * kPt;
    TypeBlock words{type::kNote.wrapAtMost(caption, body_.width() - indent, 4), type::kNote};
    const double below = words.height() + 5 * kPt;
    space(10 * kPt);
    const double most = room() - below >= leastHeight ? room() : body_.height() - headingsHeight();
    const QRectF area = take(std::min(height + below, most)).adjusted(0, 0, 0, -below);
    draw(partIn(area));
    words.corner = area.bottomLeft() + QPointF(indent, 5 * kPt);
    draw(TypeBlock{{number}, bold, words.corner - QPointF(indent, 0)});
    draw(words);
    space(16 * kPt);
}

void PageComposer::figure(const QString& caption, double height, double leastHeight,
                          const std::function<void(QPainter&, QRectF)>& paint) {
    captioned(caption, height, leastHeight, [&](const QRectF& area) {
        return [paint, area](QPainter& painter) {
            painter.save();
            paint(painter, area);
            painter.restore();
        };
    });
}

void PageComposer::chart(const QString& caption, Chart chart, double height) {
    if (chart.empty()) {
        return;
    }
    captioned(caption, height, 0.75 * height, [&](const QRectF& area) {
        return ChartFigure{std::make_shared<const Chart>(std::move(chart)), area};
    });
}

void PageComposer::fill(const QRectF& area, const QColor& colour) {
    draw([area, colour](QPainter& painter) { painter.fillRect(area, colour); });
}

Drawing ruleAcross(const QRectF& area, double y, double points, const QColor& colour) {
    return [line = QLineF(area.left(), y, area.right(), y),
            pen = QPen(colour, points * kPt, Qt::SolidLine, Qt::FlatCap)](QPainter& painter) {
        painter.setPen(pen);
        painter.drawLine(line);
    };
}

} // namespace pipewright
