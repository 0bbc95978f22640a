#pragma once

#include "jobs/jobs.h"

#include <QDateTime>
#include <QFileInfo>
#include <QLockFile>
#include <QTimer>
#include <mutex>
#include <vector>

namespace pipewright {

class Document;

/// Unsaved work that a run which is over has left behind.
struct LostWork {
    QString copy;   // A .pwn file.
    QString source; // The project's file if it was ever saved, or else the one that Save would have offered.
    bool wasSaved = false;
    QDateTime time;

    QString name() const { return QFileInfo(source).completeBaseName(); }
};

/// Keeps a copy of a modified document, written on a worker within a second of each edit.
/// Each window holds a lock on its copy, so a copy without a live lock is one that a crash left.
class Autosave : public QObject {
    Q_OBJECT

public:
    explicit Autosave(Document& document, QObject* parent = nullptr);

    /// The latest first.
    std::vector<LostWork> findLostWork() const;
    /// Makes the copy this window's own, once the document holds it, so that there is no moment without one.
    void adopt(const LostWork& work);
    static void discard(const LostWork& work);

signals:
    void failed(const QString& message);

private:
    void write();
    void clear();

    Document& document_;
    QString stem_; // The path of its files without their endings.
    QLockFile lock_;
    QTimer delay_;
    Job job_;
    std::shared_ptr<std::mutex> disk_ = std::make_shared<std::mutex>(); // Held to write or remove the copy.
    bool hasFailed_ = false;
};

} // namespace pipewright
