#pragma once

#include "jobs/jobs.h"
#include "model/diagnostic.h"
#include "widgets/section.h"

class QPushButton;

namespace pipewright {

class Refresher;
class Remark;
class SolveRow;
class TargetRow;
class TreeSwitches;
class UnknownRow;
class Workbench;
struct DocumentChange;
struct TargetSolution;

/// Targets and as many unknowns, picked on the canvas. It solves whenever they match, and applies the values as one
/// undo step.
class SolvePanel : public ScrollingPanel {
    Q_OBJECT

public:
    explicit SolvePanel(Workbench& workbench);

private:
    enum class Role { Target, Unknown };

    QVBoxLayout* addGroup(Role role, const QString& title);
    void pick(Role role);
    void addElements(Role role, std::vector<ElementRef> elements);
    void adopt(SolveRow* row, QVBoxLayout* column);
    void drop(SolveRow* row);
    void follow(const DocumentChange& change);

    void solve();
    QString whatIsMissing() const;
    void showSolution(TargetSolution solution);
    void apply();

    Workbench& workbench_;
    std::vector<TargetRow*> targets_;
    std::vector<UnknownRow*> unknowns_;
    QVBoxLayout* targetColumn_ = nullptr;
    QVBoxLayout* unknownColumn_ = nullptr;
    Remark* status_;
    QPushButton* apply_;
    TreeSwitches* treeSwitches_;
    Refresher* solver_;
    Job job_;
    std::shared_ptr<const TargetSolution> solution_;
};

} // namespace pipewright
