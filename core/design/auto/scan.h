#pragma once

#include "design/auto/budget.h"
#include "design/auto/evaluator.h"

namespace pipewright::search {

/// Of hundreds of fires or bursts only a few bind. The search watches those, and a design counts only once a scan has
/// tried it in all the others. A scan adds the worst that fail to the watched ones, and those that do no work are
/// dropped. Without fires or bursts it does nothing.
class Scanner {
public:
    Scanner(Evaluator& evaluator, Budget& budget);

    /// Takes the score of the evaluator's last solve, and adds what the cases that it does not watch miss by.
    Score confirm(Score score);

    /// Enough work has been done since the last scan for another to be worth its cost.
    bool isDue() const { return hasIncidents_ && budget_.secondsCounted() >= nextScan_; }
    /// One of the evaluator's load cases has failed, or has refused a move that others would have let pass.
    void noteUse(int loadCase) {
        if (hasIncidents_) {
            lastUse_[loadCase] = scans_;
        }
    }
    void dropIdleCases();

private:
    struct Failure {
        CaseId id;
        CaseTrial trial;
    };

    void watchWorst(std::vector<Failure> failures);

    Evaluator& evaluator_;
    Budget& budget_;
    bool hasIncidents_;
    std::vector<int> lastUse_; // By load case of the evaluator, counted in scans.
    int scans_ = 0;
    double nextScan_ = 0;
};

} // namespace pipewright::search
