#include "charts/chart.h"

#include "widgets/number_text.h"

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
        const double noise = 1e-7 / axis.factor; // Such as the flow in a closed pipe.
        const bool flat = high - low <= std::max(1e-9 * scale, noise);
        const double margin = flat ? (scale > 100 * noise ? 0.05 * scale : 1 / axis.factor) : padding * (high - low);
        low = axis.min.value_or(low >= 0 ? std::max(0.0, low - margin) : low - margin);
        high = axis.max.value_or(high + margin);
        if (high <= low) {
            high = low + 1 / axis.factor;
        }
    }
};

} // namespace

QString ChartAxis::heading() const {
    return unit.isEmpty() ? title : QStringLiteral("%1 (%2)").arg(title, unit);
}

QString ChartAxis::text(double value) const {
    if (!categories.isEmpty()) {
        return categories.value(std::lround(value));
    }
    const QString number = fixedText(value * factor, decimals);
    return unit.isEmpty() ? number : number + ' ' + unit;
}

ChartAxis quantityAxis(const QString& title, Quantity quantity, FlowUnit flowUnit) {
    const Unit unit = unitOf(quantity, flowUnit);
    return {.title = title, .unit = toQt(unit.symbol), .factor = unit.factor, .decimals = unit.decimals};
}

ChartAxis costAxis(const QString& title, const std::string& currency) {
    return {.title = title, .unit = toQt(currency), .decimals = 0};
}

ChartAxis countAxis(const QString& title) {
    return {.title = title, .decimals = 0, .wholeNumbers = true};
}

bool Chart::empty() const {
    return std::ranges::all_of(series, [](const ChartSeries& one) { return one.points.empty(); });
}

QRectF Chart::wholeRange() const {
    Extent across;
    Extent up;
    for (const ChartSeries& one : series) {
        for (const ChartPoint& point : one.points) {
            across.add(point.x);
            up.add(point.y);
            if (one.isBar()) {
                across.add(point.x - 0.5);
                across.add(point.x + 0.5);
                up.add(0);
            }
        }
    }
    for (const ChartLimit& limit : limits) {
        (limit.vertical ? across : up).add(limit.value);
    }
    for (const ChartMark& mark : marks) {
        across.add(mark.x);
        up.add(mark.y);
    }
    across.settle(x, 0.02);
    up.settle(y, 0.1);
    return {QPointF(across.low, up.low), QPointF(across.high, up.high)};
}

} // namespace pipewright
