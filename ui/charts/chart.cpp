#include "charts/chart.h"

#include "widgets/number_text.h"

#include <algorithm>
#include <cmath>

namespace pipewright {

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

} // namespace pipewright
