#include "design/auto/scan.h"

#include "design/auto/work.h"

#include <cstdio>
#include <cstdlib>
#include <set>

namespace pipewright::search {
namespace {
double knob(const char* name, double usual) {
    const char* v = std::getenv(name);
    return v ? std::atof(v) : usual;
}

const double kScanAccuracy = knob("ACC", 3e-3);
constexpr double kDoubtfulSlack = 0.3;      // Metres, within which a case is solved finely.
const double kWorkPerScan = knob("WPS", 4); // The search's own, as a multiple of a scan's.
const int kMostAdded = knob("ADD", 8);
const int kIdleScans = knob("IDLE", 2);

} // namespace

Scanner::Scanner(Evaluator& evaluator, Budget& budget)
    : evaluator_(evaluator), budget_(budget), lastUse_(evaluator.caseCount()) {
    for (const CaseId& id : evaluator.space().incidents) {
        order_.push_back({id});
    }
}

Score Scanner::confirm(Score score) {
    if (order_.empty() || !score.solved()) {
        return score;
    }
    if (!evaluator_.prepareTrials()) {
        return {.cost = score.cost};
    }
    const double start = budget_.secondsCounted();
    const std::vector<CaseId> watched = evaluator_.watched();
    std::vector<Ranked> failures;
    for (Ranked& each : order_) {
        if (budget_.mustStop()) {
            return {.cost = score.cost};
        }
        if (std::ranges::count(watched, each.id) > 0) {
            continue;
        }
        each.trial = evaluator_.tryCase(each.id, kScanAccuracy);
        budget_.count(work::scannedCase(evaluator_.space(), each.trial.steps));
        if (std::abs(each.trial.slack) < kDoubtfulSlack) {
            each.trial = evaluator_.tryCase(each.id, Evaluator::kFine);
            budget_.count(work::scannedCase(evaluator_.space(), each.trial.steps));
        }
        if (each.trial.violation > 0) {
            score.violation += each.trial.violation;
            failures.push_back(each);
        }
    }
    ++scans_;
    nextScan_ = budget_.secondsCounted() + kWorkPerScan * (budget_.secondsCounted() - start);
    if (std::getenv("TRACE"))
        std::fprintf(stderr, "share %.2f cost %.0f viol %.3f failing %zu watched %zu scan %.1fms\n",
                     budget_.shareUsed(), score.cost, score.violation, failures.size(), watched.size(),
                     1e3 * (budget_.secondsCounted() - start));
    watchWorst(std::move(failures));
    return score;
}

/// Cases that fail at the same junction mostly have the same cause, so only the worst of them is taken.
void Scanner::watchWorst(std::vector<Ranked> failures) {
    std::ranges::stable_sort(failures, std::greater(), [](const Ranked& each) { return each.trial.violation; });
    std::vector<CaseId> watched = evaluator_.watched();
    std::set<int> worstNodes;
    for (const Ranked& each : failures) {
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
