#pragma once

#include "jobs/jobs.h"
#include "model/network.h"

#include <QCoreApplication>

namespace pipewright {

class Workbench;

/// Sets, scales and removes the map's background image. Each is one undo step.
class BackdropCommands : public QObject {
    Q_DECLARE_TR_FUNCTIONS(BackdropCommands)

public:
    explicit BackdropCommands(Workbench& bench);

    /// An image without a world file goes straight on to scale().
    void setImage(const QString& file);
    /// Asks for two points on the canvas, and then for their true distance.
    void scale();
    void remove();

private:
    void askDistance(Point first, Point second);

    Workbench& bench_;
    Job job_;
};

} // namespace pipewright
