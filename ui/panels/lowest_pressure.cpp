#include "panels/lowest_pressure.h"

#include "jobs/live_analysis.h"
#include "widgets/number_text.h"

#include <QObject>
#include <algorithm>

namespace pipewright {

std::optional<LowestPressure> lowestPressureOf(const Evaluation& evaluation) {
    if (!evaluation.metrics.lowestPressure) {
        return std::nullopt;
    }
    const WorstCase& lowest = *evaluation.metrics.lowestPressure;
    const Verification& verification = evaluation.verification;
    const Unit unit = unitOf(Quantity::Pressure, evaluation.scenario->network.settings.flowUnit);
    const double limit = lowest.limit.value_or(0);
    const bool isShort = isBroken({.kind = LimitKind::MinPressure, .value = lowest.value, .limit = limit});

    // Rounding must neither hide a miss, nor make one of a limit that is met.
    constexpr int kMostDecimals = 4;
    int decimals = 1;
    const auto text = [&](double value) { return fixedText(value * unit.factor, decimals) + u' ' + toQt(unit.symbol); };
    while (isShort && decimals < kMostDecimals && text(lowest.value) == text(limit)) {
        ++decimals;
    }
    const QString figure =
        QObject::tr("%1 at %2").arg(text(isShort ? lowest.value : std::max(lowest.value, limit)), toQt(lowest.element));

    const LoadingResult& loading = verification.loadings.at(lowest.loading);
    const bool isExcused = std::ranges::any_of(
        loading.excused, [&](int junction) { return verification.built.network.nodes[junction].id == lowest.element; });
    const QString allowance = lowest.limit ? QObject::tr("It needs %1.").arg(text(limit))
                              : isExcused  ? QObject::tr("It is excused, as it fails already.")
                                           : QObject::tr("It has no minimum.");
    return LowestPressure{
        .figure = figure,
        .loading = verification.loadings.size() > 1 ? toQt(loading.name) : QString(),
        .sentence = QObject::tr("The lowest pressure is %1%2. %3")
                        .arg(figure, toQt(whenText(verification, lowest.loading, lowest.incident)), allowance),
        .tone = !isShort       ? Tone::Normal
                : lowest.limit ? Tone::Error
                               : Tone::Warning};
}

} // namespace pipewright
