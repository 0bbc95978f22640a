#include "charts/chart_view.h"

#include "charts/chart_export.h"
#include "charts/paint_chart.h"
#include "charts/picture_file.h"
#include "document/selection.h"
#include "widgets/number_text.h"
#include "widgets/refusal.h"

#include <QApplication>
#include <QMenu>
#include <QMessageBox>
#include <QMouseEvent>
#include <QPainter>
#include <QToolButton>
#include <algorithm>
#include <cmath>

namespace pipewright {
namespace {

struct PointPlace {
    std::size_t series = 0;
    std::size_t point = 0;
};

const ChartSpan* spanAt(const ChartLayout& layout, QPointF position) {
    const auto& spans = layout.chart().spans;
    const auto found =
        std::ranges::find_if(spans, [&](const ChartSpan& span) { return layout.areaOf(span).contains(position); });
    return found == spans.end() ? nullptr : &*found;
}

/// Nothing far from every point, or over a span.
std::optional<PointPlace> nearestPoint(const ChartLayout& layout, QPointF position) {
    if (spanAt(layout, position) != nullptr) {
        return std::nullopt;
    }
    std::optional<PointPlace> nearest;
    double least = 2.5 * layout.lineHeight();
    const std::vector<ChartSeries>& all = layout.chart().series;
    for (std::size_t series = 0; series < all.size(); ++series) {
        for (std::size_t point = 0; point < all[series].points.size(); ++point) {
            const QPointF at = layout.positionOf(series, all[series].points[point]);
            const bool inBar = all[series].style == SeriesStyle::Bar && position.y() > at.y() &&
                               std::abs(position.x() - at.x()) < layout.barWidth() / 2;
            const double distance = inBar ? 0 : QLineF(at, position).length();
            if (distance < least && layout.shows(at)) {
                least = distance;
                nearest = PointPlace{series, point};
            }
        }
    }
    return nearest;
}

QString axisReading(const ChartAxis& axis, double value) {
    return axis.title.isEmpty() ? axis.text(value) : axis.title + ": " + axis.text(value);
}

bool isDrag(QPoint from, QPoint to) {
    return (to - from).manhattanLength() >= QApplication::startDragDistance();
}

} // namespace

ChartView::ChartView(QWidget* parent) : QWidget(parent), menuButton_(new QToolButton(this)) {
    setMouseTracking(true);
    setMinimumSize(200, 110);
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Expanding);
    setContextMenuPolicy(Qt::ActionsContextMenu);
    addAction(tr("Show all"), this, &ChartView::resetZoom);
    addAction(tr("Export as PNG…"), this, [this] { askToExport("png", tr("PNG image (*.png)")); });
    addAction(tr("Export as SVG…"), this, [this] { askToExport("svg", tr("SVG drawing (*.svg)")); });
    addAction(tr("Export as CSV…"), this, [this] { askToExport("csv", tr("CSV table (*.csv)")); });
    auto* menu = new QMenu(this);
    menu->addActions(actions());
    menuButton_->setText("…");
    menuButton_->setToolTip(tr("Zoom and export"));
    menuButton_->setAccessibleName(tr("Chart menu"));
    menuButton_->setAutoRaise(true);
    menuButton_->setPopupMode(QToolButton::InstantPopup);
    menuButton_->setMenu(menu);
    menuButton_->setFixedSize(28, 22);
    setChart({});
}

ChartView::~ChartView() = default;

void ChartView::setChart(Chart chart) {
    const bool sameAxes = chart.x.heading() == chart_.x.heading() && chart.y.heading() == chart_.y.heading();
    if (zoom_ && (chart.empty() || !sameAxes || !zoom_->intersects(wholeRange(chart)))) {
        zoom_.reset();
    }
    chart_ = std::move(chart);
    setAccessibleName(chart_.title);
    menuButton_->setVisible(!chart_.empty());
    for (QAction* action : actions()) {
        action->setEnabled(!chart_.empty());
    }
    redraw();
}

void ChartView::linkSelection(Selection& selection) {
    selection_ = &selection;
    connect(selection_, &Selection::changed, this, qOverload<>(&QWidget::update));
}

QPoint ChartView::positionOf(double x, double y) {
    return chartLayout().toPosition(x, y).toPoint();
}

QString ChartView::hoverText(QPoint position) {
    if (const ChartSpan* span = spanAt(chartLayout(), position)) {
        return span->element ? toQt(span->element->id) + ": " + span->label : span->label;
    }
    const auto place = nearestPoint(chartLayout(), position);
    if (!place) {
        return {};
    }
    const ChartSeries& series = chart_.series[place->series];
    const ChartPoint& point = series.points[place->point];
    QStringList lines{point.label.isEmpty() && point.element ? toQt(point.element->id) : point.label,
                      chart_.series.size() > 1 ? series.name : QString(), axisReading(chart_.x, point.x),
                      axisReading(chart_.y, point.y)};
    lines.removeAll(QString());
    return lines.join('\n');
}

void ChartView::resetZoom() {
    zoom_.reset();
    redraw();
}

QSize ChartView::sizeHint() const {
    return {520, 200};
}

const ChartLayout& ChartView::chartLayout() {
    if (!layout_ || layout_->size() != QSizeF(size())) {
        layout_ = std::make_unique<ChartLayout>(chart_, font(), size(), zoom_);
        picture_ = {};
    }
    return *layout_;
}

void ChartView::redraw() {
    layout_.reset();
    update();
}

void ChartView::zoomTo(const QRectF& area) {
    const QRectF whole = wholeRange(chart_);
    const QRectF wanted =
        QRectF(chartLayout().toValue(area.bottomLeft()), chartLayout().toValue(area.topRight())) & whole;
    constexpr double kClosest = 1e-4;
    if (wanted.width() > kClosest * whole.width() && wanted.height() > kClosest * whole.height()) {
        zoom_ = wanted == whole ? std::nullopt : std::optional(wanted);
        redraw();
    }
}

void ChartView::pick(QPoint position, Qt::KeyboardModifiers modifiers) {
    const ChartSpan* span = spanAt(chartLayout(), position);
    const auto place = nearestPoint(chartLayout(), position);
    std::optional<ElementRef> element = span ? span->element : std::nullopt;
    if (place) {
        element = chart_.series[place->series].points[place->point].element;
    }
    if (selection_ && element && modifiers.testFlag(Qt::ControlModifier)) {
        selection_->toggle(*element);
    } else if (selection_ && element) {
        selection_->reveal({*element});
    }
    if (place) {
        emit pointPicked(static_cast<int>(place->series), static_cast<int>(place->point));
    }
}

void ChartView::askToExport(const QString& suffix, const QString& filter) {
    const QString file = askForExportFile(this, chart_.title.isEmpty() ? tr("Chart") : chart_.title, suffix, filter);
    if (file.isEmpty()) {
        return;
    }
    if (const QString fault = refusalOf([&] { exportChart(chart_, file, zoom_); }); !fault.isEmpty()) {
        QMessageBox box(QMessageBox::Warning, tr("Export"), fault, QMessageBox::Ok, this);
        box.setTextFormat(Qt::PlainText);
        box.exec();
    }
}

void ChartView::paintEvent(QPaintEvent* /*event*/) {
    const ChartLayout& drawn = chartLayout();
    if (picture_.isNull() || picture_.devicePixelRatio() != devicePixelRatio()) {
        picture_ = QPixmap(size() * devicePixelRatio());
        picture_.setDevicePixelRatio(devicePixelRatio());
        picture_.fill(palette().color(QPalette::Base));
        QPainter painter(&picture_);
        paintChart(painter, drawn, ChartTheme::of(palette()));
    }
    QPainter painter(this);
    painter.drawPixmap(0, 0, picture_);
    painter.setRenderHint(QPainter::Antialiasing);
    paintSelection(painter);
    if (pointer_ && pressedAt_ && isDrag(*pressedAt_, *pointer_)) {
        QColor tint = palette().color(QPalette::Highlight);
        tint.setAlpha(50);
        painter.fillRect(QRectF(*pressedAt_, *pointer_).normalized() & drawn.plotArea(), tint);
    } else if (pointer_) {
        paintHover(painter, *pointer_);
    }
}

void ChartView::paintSelection(QPainter& painter) {
    if (!selection_ || selection_->elements().empty()) {
        return;
    }
    const ChartLayout& drawn = chartLayout();
    painter.setPen(QPen(palette().color(QPalette::Active, QPalette::Highlight), 2));
    for (std::size_t series = 0; series < chart_.series.size(); ++series) {
        for (const ChartPoint& point : chart_.series[series].points) {
            const QPointF at = drawn.positionOf(series, point);
            if (point.element && selection_->contains(*point.element) && drawn.shows(at)) {
                painter.drawEllipse(at, 6, 6);
            }
        }
    }
    for (const ChartSpan& span : chart_.spans) {
        if (span.element && selection_->contains(*span.element)) {
            painter.drawRect(drawn.areaOf(span));
        }
    }
}

// The text is painted, not put in a tool tip, which would take an ID such as <b>x</b> for markup.
void ChartView::paintHover(QPainter& painter, QPoint pointer) {
    const QString text = hoverText(pointer);
    if (text.isEmpty()) {
        return;
    }
    const ChartTheme theme = ChartTheme::of(palette());
    QPointF anchor = pointer;
    if (const auto place = nearestPoint(chartLayout(), pointer)) {
        anchor = chartLayout().positionOf(place->series, chart_.series[place->series].points[place->point]);
        painter.setPen(QPen(theme.background, 1.5));
        painter.setBrush(theme.colourOf(chart_, place->series));
        painter.drawEllipse(anchor, 5, 5);
    }
    QRectF box = painter.boundingRect(QRectF(), Qt::AlignLeft, text).adjusted(0, 0, 14, 8);
    const bool fitsRight = anchor.x() + 12 + box.width() < width();
    box.moveTo(std::max(0.0, fitsRight ? anchor.x() + 12 : anchor.x() - 12 - box.width()),
               std::max(1.0, std::min(anchor.y() - box.height() / 2, height() - box.height() - 1)));
    painter.setPen(theme.shade(0.35));
    painter.setBrush(theme.shade(0.04));
    painter.drawRoundedRect(box, 4, 4);
    painter.setPen(theme.text);
    painter.drawText(box.adjusted(7, 4, 0, 0), Qt::AlignLeft, text);
}

void ChartView::resizeEvent(QResizeEvent* /*event*/) {
    menuButton_->move(width() - menuButton_->width() - 2, 2);
}

void ChartView::changeEvent(QEvent* event) {
    if (event->type() == QEvent::PaletteChange || event->type() == QEvent::FontChange) {
        redraw();
    }
    QWidget::changeEvent(event);
}

void ChartView::mousePressEvent(QMouseEvent* event) {
    if (event->button() == Qt::LeftButton && !chart_.empty()) {
        pressedAt_ = event->pos();
    }
}

void ChartView::mouseMoveEvent(QMouseEvent* event) {
    pointer_ = event->pos();
    update();
}

void ChartView::mouseReleaseEvent(QMouseEvent* event) {
    if (event->button() != Qt::LeftButton || !pressedAt_) {
        return;
    }
    const QPoint from = *pressedAt_;
    pressedAt_.reset();
    if (isDrag(from, event->pos())) {
        zoomTo(QRectF(from, event->pos()).normalized());
    } else {
        pick(event->pos(), event->modifiers());
    }
    update();
}

void ChartView::mouseDoubleClickEvent(QMouseEvent* /*event*/) {
    resetZoom();
}

void ChartView::wheelEvent(QWheelEvent* event) {
    if (chart_.empty()) {
        return;
    }
    const double scale = std::pow(0.8, event->angleDelta().y() / 120.0);
    const QPointF fixed = event->position();
    const QRectF plot = chartLayout().plotArea();
    zoomTo(QRectF(fixed + (plot.topLeft() - fixed) * scale, plot.size() * scale));
}

void ChartView::leaveEvent(QEvent* /*event*/) {
    pointer_.reset();
    update();
}

} // namespace pipewright
