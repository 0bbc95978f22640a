#include "period/hour_loading.h"

#include "editing/brief_editing.h"
#include "hydraulics/analysis.h"
#include "hydraulics/diagnosis.h"
#include "widgets/number_text.h"

#include <QObject>
#include <algorithm>
#include <cmath>

namespace pipewright {
namespace {

std::optional<double> commonRatio(const std::vector<double>& before, const std::vector<double>& after) {
    const auto first = std::find_if(before.begin(), before.end(), [](double demand) { return demand != 0; });
    const double ratio = first == before.end() ? 1 : after[first - before.begin()] / *first;
    const bool fitsAll = std::equal(before.begin(), before.end(), after.begin(), [ratio](double was, double is) {
        return std::abs(was * ratio - is) <= 1e-12 * std::abs(is);
    });
    return fitsAll && ratio > 0 ? std::optional(ratio) : std::nullopt;
}

} // namespace

std::string addLoadingAt(Scenario& scenario, Seconds time) {
    Loading& loading = addLoading(scenario.brief, QObject::tr("Hour %1").arg(toQt(elapsedText(time))).toStdString());
    const std::vector<double> atStart = requiredDemands(scenario.network);
    const std::vector<double> atTime = requiredDemands(scenario.network, time);
    if (const std::optional<double> ratio = commonRatio(atStart, atTime)) {
        loading.demandMultiplier = *ratio;
    } else {
        for (std::size_t node = 0; node < atTime.size(); ++node) {
            if (atTime[node] != atStart[node]) {
                loading.demands[scenario.network.nodes[node].id] = atTime[node];
            }
        }
    }
    return loading.name;
}

} // namespace pipewright
