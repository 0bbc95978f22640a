#pragma once

#include "canvas/map_content.h"

class QAction;

namespace pipewright {

class Workbench;

/// Keeps the studies of fires and bursts, their commands and the map's colouring in step. While the map is coloured
/// by a study, selecting one element shows its case, in the map's other colours.
class StudySwitches : public QObject {
    Q_OBJECT

public:
    explicit StudySwitches(Workbench& workbench);

private:
    void showFires(bool on);
    void showBursts(bool on);
    void followOptions();
    void followStudies();
    void followCase();
    void followSelectionSoon();
    void followSelection();
    void setOptions(const MapOptions& options);

    Workbench& workbench_;
    QAction* fires_;
    QAction* bursts_;
    MapOptions everyday_;                  // The measures that those of a study have replaced.
    std::optional<MapOptions> beforeCase_; // While the study's colours give way to a case.
    Incident selectedCase_;
    bool setting_ = false;
};

} // namespace pipewright
