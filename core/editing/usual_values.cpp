#include "editing/usual_values.h"

#include "model/units.h"

namespace pipewright {

double roundHeight(const Network& network, double metres, double feet) {
    return isUsCustomary(network.settings.flowUnit) ? feet * kMetresPerFoot : metres;
}

Tank usualTank(const Network& network) {
    return {.initialLevel = roundHeight(network, 3, 10),
            .maxLevel = roundHeight(network, 6, 20),
            .diameter = roundHeight(network, 10, 30)};
}

double usualRoughness(HeadLossFormula formula) {
    return formula == HeadLossFormula::HazenWilliams ? 140 : formula == HeadLossFormula::DarcyWeisbach ? 0.05 : 0.011;
}

} // namespace pipewright
