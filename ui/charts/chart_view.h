#pragma once

#include "charts/chart.h"

#include <QGraphicsView>
#include <memory>

class QToolButton;

namespace pipewright {

class ChartPlot;
class Selection;

/// Shows a Chart with values under the pointer. The wheel or a dragged box zooms, a double click shows all again,
/// and a menu exports it.
class ChartView : public QGraphicsView {
    Q_OBJECT

public:
    explicit ChartView(QWidget* parent = nullptr);
    ~ChartView() override;

    /// Cheap while the view is hidden. The zoom is kept while the axes keep their headings: along x, and along y too
    /// unless the values have left it.
    void setChart(Chart chart);
    const Chart& chart() const { return chart_; }
    /// Rings the points of selected elements, and selects the element of a point that is clicked.
    void linkSelection(Selection& selection);

    /// Where a point of the chart is in this widget.
    QPoint positionOf(double x, double y);
    /// The text shown while the pointer is here; empty away from every point.
    QString hoverText(QPoint position);
    void resetZoom();

    QSize sizeHint() const override;

signals:
    /// Positions in Chart::series and in that series' points.
    void pointPicked(int series, int point);

protected:
    void paintEvent(QPaintEvent* event) override;
    void drawForeground(QPainter* painter, const QRectF& exposed) override;
    void resizeEvent(QResizeEvent* event) override;
    void changeEvent(QEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;
    void leaveEvent(QEvent* event) override;

private:
    const ChartPlot& plot();
    void redraw();
    void zoomTo(const QRectF& values);
    void pick(QPoint position, Qt::KeyboardModifiers modifiers);
    void askToExport(const QString& suffix, const QString& filter);
    void paintSelection(QPainter& painter);
    void paintHover(QPainter& painter, QPoint pointer);

    Chart chart_;
    std::unique_ptr<ChartPlot> plot_; // Made when it is first needed.
    std::optional<QRectF> zoom_;
    std::optional<QPoint> pointer_;
    std::optional<QPoint> pressedAt_;
    Selection* selection_ = nullptr;
    QToolButton* menuButton_;
};

} // namespace pipewright
