#pragma once

#include "model/diagnostic.h"
#include "model/units.h"

#include <QRectF>
#include <QStringList>
#include <optional>

// The charts of the window and the report. A Chart is a plain value that any thread may make, and ChartPlot turns it
// into a QChart. Numbers are the model's; each axis converts them for display. All text is plain.
namespace pipewright {

struct ChartAxis {
    QString title;
    QString unit;
    double factor = 1;         // shown = value · factor.
    int decimals = 2;          // Of values under the pointer.
    std::optional<double> min; // An end that is not given follows the data.
    std::optional<double> max;
    bool wholeNumbers = false;
    QStringList categories; // Names for x = 0, 1, 2…, in place of numbers.

    /// Such as "Pressure (m)".
    QString heading() const;
    /// Such as "26.40 m", or the name of the category.
    QString text(double value) const;
};

ChartAxis quantityAxis(const QString& title, Quantity quantity, FlowUnit flowUnit);
ChartAxis costAxis(const QString& title, const std::string& currency);
ChartAxis countAxis(const QString& title);

struct ChartPoint {
    double x = 0;
    double y = 0; // Not a number breaks the line.
    std::optional<ElementRef> element;
    QString label; // Shown under the pointer. Default: the element's ID.
};

/// A Step holds each value until the next point. Bars stand at x = 0, 1, 2…, side by side if there are several series.
enum class SeriesStyle { Line, DashedLine, MarkedLine, Step, Area, Scatter, Bar };

/// Automatic takes the next of the numbered colours, which are safe for colour blindness.
enum class SeriesColour { First, Second, Third, Fourth, Fifth, Sixth, Ground, Warning, Automatic };

struct ChartSeries {
    QString name;
    SeriesStyle style = SeriesStyle::Line;
    std::vector<ChartPoint> points;
    SeriesColour colour = SeriesColour::Automatic;

    bool isBar() const { return style == SeriesStyle::Bar; }
    bool isDotted() const { return style == SeriesStyle::MarkedLine || style == SeriesStyle::Scatter; }
};

/// A line across the plot at a value of y, or, if it is vertical, of x.
struct ChartLimit {
    QString label;
    double value = 0;
    bool vertical = false;
};

/// A ringed point, such as an optimum or a duty point.
struct ChartMark {
    QString label;
    double x = 0;
    double y = 0;
};

/// A stretch of x, named in a strip above the plot.
struct ChartSpan {
    QString label;
    double from = 0;
    double to = 0;
    std::optional<ElementRef> element;
};

struct Chart {
    QString title; // Names exported files and figures; the view does not draw it.
    ChartAxis x;
    ChartAxis y;
    std::vector<ChartSeries> series;
    std::vector<ChartLimit> limits;
    std::vector<ChartMark> marks;
    std::vector<ChartSpan> spans;
    QString emptyText;           // Shown while there are no points: say how to get some.
    std::vector<ChartMark> tags; // Names above points, without a ring, as far as there is room.
    bool alwaysLegend = false;   // Even for one series, whose name then says whose values they are.
    QString caption;             // Above the plot, such as the fire or burst that the values are of.

    bool empty() const;
    bool hasLegend() const { return alwaysLegend || series.size() > 1; }
    /// The values that show all of it, from the least x and y to the greatest.
    QRectF wholeRange() const;
};

} // namespace pipewright
