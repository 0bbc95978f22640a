#pragma once

#include "jobs/jobs.h"
#include "model/targets.h"

#include <QColor>
#include <QWidget>

class QCheckBox;

namespace pipewright {

class Canvas;
class Workbench;

// Both read on light and dark paper, and dashes tell the chords apart without colour.
constexpr QColor kBranchColour(0x1f, 0x83, 0xd6);
constexpr QColor kChordColour(0xd9, 0x7a, 0x1e);

/// The switches that show, on the canvas, the spanning tree of explicit solving and the targets' paths through it.
/// The canvas has them only while the switches can be seen.
class TreeSwitches : public QWidget {
    Q_OBJECT

public:
    explicit TreeSwitches(Workbench& workbench);

    /// Their values play no part.
    void setTargets(std::vector<Target> targets);

protected:
    void showEvent(QShowEvent* /*event*/) override { refresh(); }
    void hideEvent(QHideEvent* /*event*/) override { clear(); }

private:
    void refresh();
    void clear();

    Workbench& workbench_;
    Canvas& canvas_; // A window that closes hides its panels when it has ceased to be a Workbench.
    QCheckBox* tree_;
    QCheckBox* paths_;
    std::vector<Target> targets_;
    bool isOnCanvas_ = false;
    Job job_;
};

} // namespace pipewright
