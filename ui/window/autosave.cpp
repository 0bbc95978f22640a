#include "window/autosave.h"

#include "document/document.h"
#include "io/files.h"

#include <QDir>
#include <QJsonDocument>
#include <QJsonObject>
#include <QStandardPaths>
#include <QUuid>
#include <utility>

namespace pipewright {
namespace {

constexpr int kAutosaveDelayMs = 700;

QDir recoveryFolder() {
    const QDir folder(QStandardPaths::writableLocation(QStandardPaths::AppLocalDataLocation) + "/recovery");
    folder.mkpath(".");
    return folder;
}

QString stemOf(const QString& copy) {
    return copy.left(copy.lastIndexOf(u'.'));
}

void removeCopy(const QString& stem) {
    QFile::remove(stem + ".pwn");
    QFile::remove(stem + ".json");
}

} // namespace

Autosave::Autosave(Document& document, QObject* parent)
    : QObject(parent), document_(document),
      stem_(recoveryFolder().filePath(QUuid::createUuid().toString(QUuid::Id128))), lock_(stem_ + ".lock") {
    lock_.setStaleLockTime(0);
    delay_.setSingleShot(true);
    delay_.setInterval(kAutosaveDelayMs);
    const auto follow = [this] {
        if (!document_.isModified()) {
            clear();
        } else if (!delay_.isActive()) {
            delay_.start();
        }
    };
    connect(&document, &Document::changed, this, follow);
    connect(&document, &Document::fileStateChanged, this, follow);
    connect(&delay_, &QTimer::timeout, this, &Autosave::write);
    connect(&job_, &Job::failed, this, [this](const QString& message) {
        if (!std::exchange(hasFailed_, true)) {
            emit failed(tr("Your work cannot be saved automatically, so save it yourself. %1").arg(message));
        }
    });
}

void Autosave::write() {
    if (job_.isRunning()) {
        delay_.start();
        return;
    }
    if (!lock_.isLocked()) {
        lock_.tryLock();
    }
    const bool wasSaved = !document_.file().isEmpty();
    const QJsonObject about{{"source", wasSaved ? document_.file() : document_.suggestedFile("pwn")},
                            {"was_saved", wasSaved}};
    job_.start(
        [project = document_.project(), about = QJsonDocument(about).toJson().toStdString(), disk = disk_,
         copy = QFileInfo(stem_ + ".pwn").filesystemFilePath()](const JobContext& context) {
            const std::string text = projectToText(project);
            const std::scoped_lock lock(*disk);
            if (context.stop.stop_requested()) {
                return false;
            }
            saveBytes(about, std::filesystem::path(copy).replace_extension(".json"));
            saveBytes(text, copy);
            return true;
        },
        [this](bool written) { hasFailed_ = !written; });
}

void Autosave::clear() {
    delay_.stop();
    job_.abandon();
    const std::scoped_lock lock(*disk_);
    removeCopy(stem_);
    lock_.unlock();
}

std::vector<LostWork> Autosave::findLostWork() const {
    std::vector<LostWork> found;
    for (const QFileInfo& copy : recoveryFolder().entryInfoList({"*.pwn"}, QDir::Files, QDir::Time)) {
        const QString stem = stemOf(copy.filePath());
        QLockFile owner(stem + ".lock");
        owner.setStaleLockTime(0); // Only the death of its process frees a lock, never its age.
        if (stem == stem_ || !owner.tryLock()) {
            continue;
        }
        QFile notes(stem + ".json");
        const QJsonDocument about =
            QJsonDocument::fromJson(notes.open(QIODevice::ReadOnly) ? notes.readAll() : QByteArray());
        found.push_back({copy.filePath(), about["source"].toString(tr("Untitled")), about["was_saved"].toBool(),
                         copy.lastModified()});
    }
    return found;
}

void Autosave::adopt(const LostWork& work) {
    clear();
    lock_.tryLock();
    QFile::rename(stemOf(work.copy) + ".json", stem_ + ".json");
    QFile::rename(work.copy, stem_ + ".pwn");
}

void Autosave::discard(const LostWork& work) {
    removeCopy(stemOf(work.copy));
}

} // namespace pipewright
