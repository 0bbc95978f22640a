#include "panels/study_switches.h"

#include "canvas/canvas.h"
#include "canvas/case_text.h"
#include "canvas/painting/drawn_network.h"
#include "document/document.h"
#include "jobs/emergency_studies.h"
#include "workbench/actions.h"

#include <QMainWindow>
#include <QScopedValueRollback>
#include <QTimer>
#include <utility>

namespace pipewright {

StudySwitches::StudySwitches(Workbench& workbench)
    : QObject(&workbench.window()), workbench_(workbench),
      fires_(
          makeToggle(this, {"showFireFlows", tr("A&vailable fire flow")}, false, [this](bool on) { showFires(on); })),
      bursts_(
          makeToggle(this, {"showBursts", tr("S&upply lost in bursts")}, false, [this](bool on) { showBursts(on); })),
      everyday_(workbench.canvas().options()) {
    fires_->setStatusTip(tr("Find the greatest fire flow that each junction can give"));
    bursts_->setStatusTip(tr("Close each pipe in turn, and find the demand that is left short"));
    workbench.addAction(MenuPlace::View, fires_);
    workbench.addAction(MenuPlace::View, bursts_);
    connect(&workbench.canvas(), &Canvas::optionsChanged, this, &StudySwitches::followOptions);
    connect(&workbench.emergencies(), &EmergencyStudies::changed, this, &StudySwitches::followStudies);
    connect(&workbench.analysis(), &LiveAnalysis::changed, this, &StudySwitches::followCase);
    connect(&workbench.document().selection(), &Selection::changed, this, &StudySwitches::followSelectionSoon);
}

// Not in the middle of a tool's gesture, and not if whoever selects has also chosen a case, just before or after.
void StudySwitches::followSelectionSoon() {
    const LiveAnalysis& analysis = workbench_.analysis();
    const Incident before = analysis.chosenCase();
    if (before.happens() && before != selectedCase_ &&
        (!analysis.current()->chosen || analysis.loading()->shown != before)) {
        return;
    }
    QTimer::singleShot(0, this, [this, before] {
        if (workbench_.analysis().chosenCase() == before) {
            followSelection();
            selectedCase_ = workbench_.analysis().chosenCase();
        }
    });
}

void StudySwitches::setOptions(const MapOptions& options) {
    const QScopedValueRollback guard(setting_, true);
    workbench_.canvas().setOptions(options);
}

void StudySwitches::showFires(bool on) {
    workbench_.emergencies().leaveCase();
    if (on) {
        MapOptions options = workbench_.canvas().options();
        options.nodeColour = options.nodeLabel = NodeMeasure::FireFlow;
        workbench_.canvas().setOptions(options);
    } else {
        workbench_.emergencies().dismissFires();
    }
}

void StudySwitches::showBursts(bool on) {
    workbench_.emergencies().leaveCase();
    if (on) {
        MapOptions options = workbench_.canvas().options();
        options.linkColour = LinkMeasure::BurstLoss;
        workbench_.canvas().setOptions(options);
    } else {
        workbench_.emergencies().dismissBursts();
    }
}

void StudySwitches::followOptions() {
    if (setting_) {
        return;
    }
    EmergencyStudies& studies = workbench_.emergencies();
    const MapOptions options = workbench_.canvas().options();
    const MapOptions everyday = withoutFires(withoutBursts(options, everyday_), everyday_);
    const auto measuresOf = [](const MapOptions& each) {
        return std::tuple(each.nodeColour, each.nodeLabel, each.linkColour, each.linkLabel);
    };
    if (measuresOf(options) != measuresOf(std::exchange(everyday_, everyday))) {
        beforeCase_.reset(); // The user has chosen other measures meanwhile.
    }
    // Each of these would hear from the other's start, and must not find its own study missing.
    const QScopedValueRollback guard(setting_, true);
    if (options.showsFires() && !studies.firesAreAsked()) {
        studies.startFires();
    }
    if (options.showsBursts() && !studies.burstsAreAsked()) {
        studies.startBursts();
    }
}

void StudySwitches::followStudies() {
    const EmergencyStudies& studies = workbench_.emergencies();
    fires_->setChecked(studies.firesAreAsked());
    bursts_->setChecked(studies.burstsAreAsked());
    const auto withStudiesAsked = [&](MapOptions options) {
        options = studies.firesAreAsked() ? options : withoutFires(options, everyday_);
        return studies.burstsAreAsked() ? options : withoutBursts(options, everyday_);
    };
    if (beforeCase_) {
        beforeCase_ = withStudiesAsked(*beforeCase_);
    }
    if (!setting_) {
        setOptions(withStudiesAsked(workbench_.canvas().options()));
    }
}

void StudySwitches::followCase() {
    const std::shared_ptr<const Evaluation> evaluation = workbench_.analysis().current();
    MapOptions options = workbench_.canvas().options();
    if (evaluation && evaluation->chosen) {
        if (options.showsFires() || options.showsBursts()) {
            beforeCase_ = options;
            setOptions(withoutFires(withoutBursts(options, everyday_), everyday_));
        }
    } else if (const std::optional<MapOptions> before = std::exchange(beforeCase_, {})) {
        options.nodeColour = before->nodeColour;
        options.nodeLabel = before->nodeLabel;
        options.linkColour = before->linkColour;
        options.linkLabel = before->linkLabel;
        setOptions(options);
    }
}

void StudySwitches::followSelection() {
    const MapOptions options = beforeCase_.value_or(workbench_.canvas().options());
    const std::vector<ElementRef>& selected = workbench_.document().selection().elements();
    const DrawnNetwork& drawn = workbench_.canvas().drawn();
    EmergencyStudies& studies = workbench_.emergencies();
    if ((!options.showsFires() && !options.showsBursts()) || drawn.isStale()) {
        return;
    }
    const DrawnNode* node = selected.size() == 1 && options.showsFires() ? drawn.nodeOf(selected[0]) : nullptr;
    const DrawnLink* link = selected.size() == 1 && options.showsBursts() ? drawn.linkOf(selected[0]) : nullptr;
    if (node != nullptr && node->fire != nullptr && node->fire->flow) {
        studies.showCase(drawn.content().fires->loading, node->fire->incident());
    } else if (const BurstLoss* loss = link != nullptr ? drawn.piecesOf(*link).front().burst : nullptr) {
        studies.showCase(drawn.content().bursts->loading, loss->incident);
    } else {
        studies.leaveCase();
    }
}

} // namespace pipewright
