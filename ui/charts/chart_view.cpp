#include "charts/chart_view.h"

#include "charts/chart_export.h"
#include "charts/chart_plot.h"
#include "charts/picture_file.h"
#include "document/selection.h"
#include "widgets/number_text.h"
#include "widgets/refusal.h"

#include <QApplication>
#include <QGraphicsEffect>
#include <QMenu>
#include <QMessageBox>
#include <QMouseEvent>
#include <QPainter>
#include <QToolButton>
#include <algorithm>
#include <cmath>

namespace pipewright {
namespace {

/// Keeps the first picture of a plot, so that the pointer can move without thousands of points being drawn again.
class KeptPicture : public QGraphicsEffect {
public:
    explicit KeptPicture(const QRectF& area) : area_(area) {}

private:
    /// A zoomed series reaches far beyond its plot.
    QRectF boundingRectFor(const QRectF& /*source*/) const override { return area_; }

    void draw(QPainter* painter) override {
        if (picture_.isNull() || picture_.devicePixelRatio() != painter->device()->devicePixelRatio()) {
            picture_ = sourcePixmap(Qt::LogicalCoordinates, nullptr, PadToEffectiveBoundingRect);
        }
        painter->drawPixmap(0, 0, picture_);
    }

    QRectF area_;
    QPixmap picture_;
};

/// What is under the pointer: a span, or else a point that is near, or else nothing.
struct Hit {
    QString text;
    std::optional<ElementRef> element;
    int series = -1; // With `point`, none for a span.
    int point = -1;
};

QString axisReading(const ChartAxis& axis, double value) {
    return axis.title.isEmpty() ? axis.text(value) : axis.title + ": " + axis.text(value);
}

Hit hitAt(const ChartPlot& plot, QPointF position) {
    const Chart& chart = plot.chart();
    for (const ChartSpan& span : chart.spans) {
        if (plot.areaOf(span).contains(position)) {
            return {span.element ? toQt(span.element->id) + ": " + span.label : span.label, span.element};
        }
    }
    Hit hit;
    double least = 2.5 * plot.lineHeight();
    for (int series = 0; series < std::ssize(chart.series); ++series) {
        for (int point = 0; point < std::ssize(chart.series[series].points); ++point) {
            const QPointF at = plot.positionOf(series, chart.series[series].points[point]);
            const bool inBar = chart.series[series].isBar() && position.y() > at.y() &&
                               std::abs(position.x() - at.x()) < plot.barWidth() / 2;
            const double distance = inBar ? 0 : QLineF(at, position).length();
            if (distance < least && plot.shows(at)) {
                least = distance;
                hit = {.series = series, .point = point};
            }
        }
    }
    if (hit.series < 0) {
        return hit;
    }
    const ChartPoint& point = chart.series[hit.series].points[hit.point];
    QStringList lines{point.label.isEmpty() && point.element ? toQt(point.element->id) : point.label,
                      chart.hasLegend() ? chart.series[hit.series].name : QString(), axisReading(chart.x, point.x),
                      axisReading(chart.y, point.y)};
    lines.removeAll(QString());
    lines.removeDuplicates();
    return {lines.join('\n'), point.element, hit.series, hit.point};
}

bool isDrag(QPoint from, QPoint to) {
    return (to - from).manhattanLength() >= QApplication::startDragDistance();
}

} // namespace

ChartView::ChartView(QWidget* parent) : QGraphicsView(parent), menuButton_(new QToolButton(this)) {
    setScene(new QGraphicsScene(this));
    scene()->setItemIndexMethod(QGraphicsScene::NoIndex);
    setInteractive(false); // The nearest point answers the pointer, where Qt's series would need a direct hit.
    setFocusPolicy(Qt::NoFocus);
    setAcceptDrops(false);
    setFrameShape(NoFrame);
    setAlignment(Qt::AlignLeft | Qt::AlignTop);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setVerticalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setRenderHint(QPainter::Antialiasing);
    viewport()->setMouseTracking(true);
    setMinimumSize(200, 9 * fontMetrics().height());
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
    if (const QRectF whole = zoom_ ? chart.wholeRange() : QRectF(); zoom_ && !zoom_->intersects(whole)) {
        zoom_ = whole & QRectF(zoom_->left(), whole.top(), zoom_->width(), whole.height());
    }
    if (zoom_ && (chart.empty() || !sameAxes || zoom_->isEmpty())) {
        zoom_.reset();
    }
    redraw();
    chart_ = std::move(chart);
    setAccessibleName(chart_.title);
    menuButton_->setVisible(!chart_.empty());
    for (QAction* action : actions()) {
        action->setEnabled(!chart_.empty());
    }
}

void ChartView::linkSelection(Selection& selection) {
    selection_ = &selection;
    connect(selection_, &Selection::changed, viewport(), qOverload<>(&QWidget::update));
}

QPoint ChartView::positionOf(double x, double y) {
    return plot().toPosition(x, y).toPoint();
}

QString ChartView::hoverText(QPoint position) {
    return hitAt(plot(), position).text;
}

void ChartView::resetZoom() {
    zoom_.reset();
    redraw();
}

QSize ChartView::sizeHint() const {
    return {520, 200};
}

const ChartPlot& ChartView::plot() {
    if (!plot_ || plot_->size() != QSizeF(size())) {
        plot_ = std::make_unique<ChartPlot>(chart_, font(), size(), zoom_, ChartColours::of(palette()));
        plot_->setVisible(!chart_.empty());
        plot_->setGraphicsEffect(new KeptPicture(plot_->rect()));
        scene()->addItem(plot_.get());
    }
    return *plot_;
}

void ChartView::redraw() {
    plot_.reset();
    viewport()->update();
}

void ChartView::zoomTo(const QRectF& values) {
    const QRectF whole = chart_.wholeRange();
    const QRectF wanted = values & whole;
    constexpr double kClosest = 1e-4;
    if (wanted.width() > kClosest * whole.width() && wanted.height() > kClosest * whole.height()) {
        zoom_ = wanted == whole ? std::nullopt : std::optional(wanted);
        redraw();
    }
}

void ChartView::pick(QPoint position, Qt::KeyboardModifiers modifiers) {
    const Hit hit = hitAt(plot(), position);
    if (selection_ && hit.element && modifiers.testFlag(Qt::ControlModifier)) {
        selection_->toggle(*hit.element);
    } else if (selection_ && hit.element) {
        selection_->reveal({*hit.element});
    }
    if (hit.series >= 0) {
        emit pointPicked(hit.series, hit.point);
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

void ChartView::paintEvent(QPaintEvent* event) {
    if (!chart_.empty()) {
        plot();
    }
    QGraphicsView::paintEvent(event);
}

void ChartView::drawForeground(QPainter* painter, const QRectF& /*exposed*/) {
    if (chart_.empty()) {
        const int margin = 2 * fontMetrics().height();
        painter->setPen(ChartColours::of(palette()).shade(0.7));
        painter->drawText(rect().adjusted(margin, 0, -margin, 0), Qt::AlignCenter | Qt::TextWordWrap, chart_.emptyText);
        return;
    }
    paintSelection(*painter);
    if (pointer_ && pressedAt_ && isDrag(*pressedAt_, *pointer_)) {
        QColor tint = palette().color(QPalette::Highlight);
        tint.setAlpha(50);
        painter->fillRect(QRectF(*pressedAt_, *pointer_).normalized() & plot().plotArea(), tint);
    } else if (pointer_) {
        paintHover(*painter, *pointer_);
    }
}

void ChartView::paintSelection(QPainter& painter) {
    if (!selection_ || selection_->elements().empty()) {
        return;
    }
    const ChartPlot& drawn = plot();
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
    const Hit hit = hitAt(plot(), pointer);
    if (hit.text.isEmpty()) {
        return;
    }
    const ChartColours& colours = plot().colours();
    QPointF anchor = pointer;
    if (hit.series >= 0) {
        anchor = plot().positionOf(hit.series, chart_.series[hit.series].points[hit.point]);
        painter.setPen(QPen(colours.background, 1.5));
        painter.setBrush(colours.colourOf(chart_, hit.series));
        painter.drawEllipse(anchor, 5, 5);
    }
    QRectF box = painter.boundingRect(QRectF(), Qt::AlignLeft, hit.text).adjusted(0, 0, 14, 8);
    const bool fitsRight = anchor.x() + 12 + box.width() < width();
    box.moveTo(std::max(0.0, fitsRight ? anchor.x() + 12 : anchor.x() - 12 - box.width()),
               std::max(1.0, std::min(anchor.y() - box.height() / 2, height() - box.height() - 1)));
    painter.setPen(colours.shade(0.35));
    painter.setBrush(colours.shade(0.04));
    painter.drawRoundedRect(box, 4, 4);
    painter.setPen(colours.text);
    painter.drawText(box.adjusted(7, 4, 0, 0), Qt::AlignLeft, hit.text);
}

void ChartView::resizeEvent(QResizeEvent* event) {
    QGraphicsView::resizeEvent(event);
    setSceneRect(rect());
    menuButton_->move(width() - menuButton_->width() - 2, 2);
}

void ChartView::changeEvent(QEvent* event) {
    if (event->type() == QEvent::PaletteChange || event->type() == QEvent::FontChange) {
        redraw();
    }
    QGraphicsView::changeEvent(event);
}

void ChartView::mousePressEvent(QMouseEvent* event) {
    if (event->button() == Qt::LeftButton && !chart_.empty()) {
        pressedAt_ = event->pos();
    }
}

void ChartView::mouseMoveEvent(QMouseEvent* event) {
    pointer_ = event->pos();
    viewport()->update();
}

void ChartView::mouseReleaseEvent(QMouseEvent* event) {
    if (event->button() != Qt::LeftButton || !pressedAt_) {
        return;
    }
    const QPoint from = *pressedAt_;
    pressedAt_.reset();
    if (isDrag(from, event->pos())) {
        zoomTo(QRectF(plot().toValue(from), plot().toValue(event->pos())).normalized());
    } else {
        pick(event->pos(), event->modifiers());
    }
    viewport()->update();
}

void ChartView::mouseDoubleClickEvent(QMouseEvent* /*event*/) {
    resetZoom();
}

void ChartView::wheelEvent(QWheelEvent* event) {
    if (chart_.empty()) {
        return;
    }
    const double scale = std::pow(0.8, event->angleDelta().y() / 120.0);
    const QPointF fixed = plot().toValue(event->position());
    const QRectF shown = zoom_ ? *zoom_ : chart_.wholeRange();
    zoomTo(QRectF(fixed + (shown.topLeft() - fixed) * scale, shown.size() * scale));
}

void ChartView::leaveEvent(QEvent* /*event*/) {
    pointer_.reset();
    viewport()->update();
}

} // namespace pipewright
