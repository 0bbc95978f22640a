#pragma once

#include "jobs/live_analysis.h"
#include "study/bursts.h"
#include "study/fire_flow.h"

#include <QString>

// Fires and bursts in words, alike on the map, in panels and charts, and in the report.
namespace pipewright {

/// "a fire of 32 L/s at J7" or "a burst in P3". Empty if nothing happens.
QString caseText(const BuiltNetwork& built, const Incident& incident);

/// Which case a loading's state is of, such as "Worst case of “Fire”: a fire of 32 L/s at J7". Empty if of none.
QString shownCaseText(const Evaluation& evaluation, std::size_t loading);

/// Puts a loading into the case that the user has chosen, if any, and returns a sentence on what a file of it holds.
/// That is empty for a network without loadings. Throws an InputError if the export has been stopped.
QString prepareExport(const Scenario& scenario, Verification& verification, std::size_t loading, const Incident& chosen,
                      const std::stop_token& stop);

/// A limit against its value, with the fire or burst in which it has that value.
QString checkText(const LimitCheck& check, const BuiltNetwork& built);

/// Each is a sentence or two on what binds in that case.
QString fireFlowText(const AvailableFireFlow& fire, const FireFlowStudy& study, const Network& built);
QString burstLossText(const BurstLoss& loss, const BurstStudy& study, const Network& built);

/// For each of `links` links, the worse of its own burst and its twin's. Null where there is neither.
std::vector<const BurstLoss*> lossesByPipe(const BurstStudy& study, std::size_t links);
/// For each of `nodes` nodes. Null but at junctions.
std::vector<const AvailableFireFlow*> fireFlowsByNode(const FireFlowStudy& study, std::size_t nodes);

} // namespace pipewright
