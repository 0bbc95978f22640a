#include "design/auto/scan.h"

#include "design/auto/work.h"

#include <set>

namespace pipewright::search {
namespace {

constexpr double kScanAccuracy = 3e-3;
constexpr double kDoubtfulSlack = 0.3; // Metres, within which a case is solved finely.
constexpr double kWorkPerScan = 10;    // The search's own, as a multiple of a scan's.
constexpr int kMostAdded = 8;
constexpr int kIdleScans = 2;

} // namespace

Scanner::Scanner(Evaluator& evaluator, Budget& budget)
    : evaluator_(evaluator), budget_(budget), hasIncidents_(!evaluator.space().incidents.empty()),
      lastUse_(evaluator.caseCount()) {}

Score Scanner::confirm(Score score) {
    if (!hasIncidents_ || !score.solved()) {
        return score;
    }
    if (!evaluator_.prepareTrials()) {
        return {.cost = score.cost};
    }
    const double start = budget_.secondsCounted();
    const std::vector<CaseId> watched = evaluator_.watched();
    std::vector<Failure> failures;
    for (const CaseId& id : evaluator_.space().incidents) {
        if (budget_.mustStop()) {
            return {.cost = score.cost};
        }
        if (std::ranges::count(watched, id) > 0) {
            continue;
        }
        Failure each{id, evaluator_.tryCase(id, kScanAccuracy)};
        budget_.count(work::scannedCase(evaluator_.space(), each.trial.steps));
        if (std::abs(each.trial.slack) < kDoubtfulSlack) {
            each.trial = evaluator_.tryCase(id, Evaluator::kFine);
            budget_.count(work::scannedCase(evaluator_.space(), each.trial.steps));
        }
        if (each.trial.violation > 0) {
            score.violation += each.trial.violation;
            failures.push_back(each);
        }
    }
    ++scans_;
    nextScan_ = budget_.secondsCounted() + kWorkPerScan * (budget_.secondsCounted() - start);
    watchWorst(std::move(failures));
    return score;
}

/// Cases that fail at the same junction mostly have the same cause, so only the worst of them is taken.
void Scanner::watchWorst(std::vector<Failure> failures) {
    std::ranges::stable_sort(failures, std::greater(), [](const Failure& each) { return each.trial.violation; });
    std::vector<CaseId> watched = evaluator_.watched();
    std::set<int> worstNodes;
    for (const Failure& each : failures) {
        if (each.trial.violation < kUnlimited && std::ssize(worstNodes) < kMostAdded &&
            worstNodes.insert(each.trial.worstNode).second) {
            watched.push_back(each.id);
        }
    }
    evaluator_.watch(watched);
    lastUse_.resize(evaluator_.caseCount(), scans_);
}

void Scanner::dropIdleCases() {
    std::vector<CaseId> watched;
    std::vector<int> lastUse;
    for (int c = 0; c < evaluator_.caseCount(); ++c) {
        const CaseId& id = evaluator_.loadCase(c).id;
        if (!id.incident.happens() || scans_ - lastUse_[c] < kIdleScans) {
            lastUse.push_back(lastUse_[c]);
            watched.push_back(id);
        }
    }
    evaluator_.watch(watched);
    lastUse_ = std::move(lastUse);
}

} // namespace pipewright::search
