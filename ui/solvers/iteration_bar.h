#pragma once

#include "model/design.h"

#include <QWidget>
#include <memory>

class QCheckBox;
class QLabel;
class QToolButton;

namespace pipewright {

class Workbench;

/// Steps the canvas through the iterations of a design by decomposition, each with its spanning tree.
/// It is there whenever the shown design has iterations and is up to date.
class IterationBar : public QWidget {
    Q_OBJECT

public:
    explicit IterationBar(Workbench& workbench);

    void showLast();

private:
    void followDocument();
    void showStep(std::optional<int> step);
    void showOnCanvas(const DecompositionStep* step);
    QString costOf(int step) const;

    Workbench& workbench_;
    std::shared_ptr<const DesignResult> result_;
    std::optional<int> step_; // Empty while the canvas shows the design in its usual colours.
    bool isPreviewing_ = false;
    QCheckBox* tree_;
    QToolButton* previous_;
    QToolButton* next_;
    QLabel* position_;
    QLabel* cost_;
};

} // namespace pipewright
