#pragma once

#include "design/verdict/verdict.h"
#include "model/units.h"

// The checks behind each kind of caution. Each adds what it finds to the verdict.
namespace pipewright::checks {

/// Metres by which new works may lower a pressure that failed already, before it counts as their doing.
constexpr double kLittleWorse = 1;

/// A design whose loadings have all been solved.
struct Subject {
    const Scenario& scenario;
    const Verification& verification;
    std::stop_token stop;

    const Network& built() const { return verification.built.network; }
    std::string text(double value, Quantity quantity) const {
        return withUnit(value, quantity, scenario.network.settings.flowUnit);
    }
};

void checkNegativePressure(const Subject& subject, Verdict& verdict);
void checkStaticPressure(const Subject& subject, Verdict& verdict);
void checkTanks(const Subject& subject, Verdict& verdict);
void checkPumpDuties(const Subject& subject, Verdict& verdict);
void checkPeakDemand(const Subject& subject, Verdict& verdict);
void checkSurge(const Subject& subject, Verdict& verdict);

/// A school or a factory may peak when the town does not.
struct FailingHour {
    Loading loading;
    std::vector<LimitCheck> shortfalls; // The worst first, as are the hours.
};
std::vector<FailingHour> failingHours(const Subject& subject);

std::vector<ExcusedJunction> excusedIn(const Subject& subject);
/// Those of the excused junctions that the works lower by more than a little, the worst first.
std::vector<ExcusedJunction> fallenJunctions(const Scenario& scenario, std::vector<ExcusedJunction> excused);

/// The lowest pressure of a junction in any case of a loading. Its value is empty if no water ever arrives.
IncidentValue lowestPressure(const Verification& verification, std::size_t loading, int junction);

/// A sentence on how many more elements are at fault, with a space before it. Empty if there is only the first.
std::string othersText(const std::vector<std::string>& ids);

/// The mean demand of a day at the junctions that a pump's outlet leads to, through tanks too.
double demandBeyond(const Network& network, int pump);

/// A laid length of pumping main, under the loading in which a sudden stop would strain it most.
struct SurgeReach {
    const LaidPipe* laid = nullptr;
    double pressure = 0;
    double flow = 0;
};
std::vector<SurgeReach> surgeReaches(const Subject& subject);

/// Joukowsky's rise, a·v/g, if a size carried this flow.
double surgeRise(const Network& network, const LaidPipe& laid, double flow);

} // namespace pipewright::checks
