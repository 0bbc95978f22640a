#pragma once

#include "window/autosave.h"
#include "window/starting_points.h"

namespace pipewright {

class Workbench;

/// Starting, opening, saving and closing the window's project, without ever losing work unasked.
class ProjectFiles : public QObject {
    Q_OBJECT

public:
    explicit ProjectFiles(Workbench& workbench);

    void startNew(FlowUnit flowUnit);
    /// Reads on a worker. The open project is untouched unless that succeeds.
    void open(const OpenRequest& request);
    void askToOpen();
    void recover(const LostWork& work);

    /// Each is false if the user backed out or it failed.
    bool save();
    bool askToSaveAs();
    bool close();

    Autosave& autosave() { return autosave_; }

signals:
    void startedNew();
    void closed();

private:
    bool mayDropChanges();
    bool saveTo(const QString& file);
    void show(const OpenRequest& request, ReadyProject ready);

    Workbench& workbench_;
    Autosave autosave_;
    Job reader_;
};

} // namespace pipewright
