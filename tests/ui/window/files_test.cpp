#include "support/full_disk.h"
#include "ui_support/input.h"
#include "ui_support/waiting.h"
#include "user.h"
#include "window/project_files.h"

#include <QDir>
#include <QImage>
#include <QProcess>
#include <QStandardPaths>
#include <QTest>
#include <QUndoStack>
#include <unistd.h>

namespace pipewright {
namespace {

using test::eventually;
using test::User;

QByteArray contentsOf(const QString& path) {
    QFile file(path);
    REQUIRE(file.open(QIODevice::ReadOnly));
    return file.readAll();
}

/// Permissions do not hold for root, who becomes an ordinary user meanwhile.
void withReadOnly(const std::filesystem::path& folder, const std::function<void()>& act) {
    constexpr uid_t kNobody = 65534;
    const uid_t self = geteuid();
    std::filesystem::permissions(folder, std::filesystem::perms{0555});
    REQUIRE((self != 0 || seteuid(kNobody) == 0));
    act();
    REQUIRE(seteuid(self) == 0);
    std::filesystem::permissions(folder, std::filesystem::perms{0755});
}

TEST_CASE_METHOD(User, "A file that cannot be read is named, and the open project is untouched") {
    sketch();
    saveBytes("{ \"format\": ", folder / "cut.pwn");
    drop(path("cut.pwn"));
    CHECK(eventually([&] { return textOf("bannerText").contains("cut.pwn"); }));
    CHECK(network().links.size() == 2);
    CHECK(window.document().isModified());
}

TEST_CASE_METHOD(User, "Unsaved changes are asked about, and never saved over an EPANET file") {
    REQUIRE(QFile::copy(dataFile("gravity.inp"), path("gravity.inp")));
    open(path("gravity.inp"));
    window.document().edit("Title", [](Scenario& scenario) { scenario.network.settings.title = "Mine"; });
    willPress("Cancel");
    CHECK_FALSE(window.close());
    willPress("Save");
    willChoose(path("gravity.pwn"));
    CHECK(window.close());
    CHECK(sawEveryDialog());
    CHECK(openProject(folder / "gravity.pwn").project.base.network.settings.title == "Mine");
    CHECK(openProject(folder / "gravity.inp").project.base.network.settings.title != "Mine");
}

TEST_CASE_METHOD(User, "Saving over a file that changed on disk asks first") {
    sketch();
    willChoose(path("shared.pwn"));
    press("Ctrl+S");
    saveProject({.info = {.title = "A colleague's"}}, folder / "shared.pwn");
    willPress("Cancel");
    press("Ctrl+S");
    CHECK(openProject(folder / "shared.pwn").project.info.title == "A colleague's");
    willPress("Overwrite");
    press("Ctrl+S");
    press("Ctrl+S");
    CHECK(sawEveryDialog());
    CHECK(openProject(folder / "shared.pwn").project.base.network.links.size() == 2);
}

TEST_CASE_METHOD(User, "A file from a newer version is refused and left untouched") {
    const QByteArray newer = contentsOf(dataFile("version-1.pwn")).replace("\"version\": 1,", "\"version\": 99,");
    saveBytes(newer.toStdString(), folder / "new.pwn");
    drop(path("new.pwn"));
    CHECK(eventually([&] { return textOf("bannerText").contains("newer Pipewright"); }));
    CHECK(window.document().file().isEmpty());
    CHECK(contentsOf(path("new.pwn")) == newer);
}

TEST_CASE_METHOD(User, "A half-typed note is saved, whether by a key or by a command that comes without one") {
    sketch();
    press("N");
    clickMap({50, 100});
    test::type(window, "Old well");
    REQUIRE(network().notes.empty());
    willChoose(path("town.pwn"));
    if (GENERATE(true, false)) {
        press("Ctrl+S");
    } else {
        window.findChild<QAction*>("save")->trigger();
    }
    CHECK(contentsOf(path("town.pwn")).contains("Old well"));
}

TEST_CASE_METHOD(User, "A save that fails says so, keeps the window open and leaves the earlier file whole") {
    sketch();
    willChoose(path("town.pwn"));
    press("Ctrl+S");
    const QByteArray earlier = contentsOf(path("town.pwn"));
    press("Ctrl+A, Del");
    willPress("Save");
    bool closed = true;
    SECTION("The disk is full") {
        const test::FullDisk disk(512);
        closed = window.close();
    }
    SECTION("The folder is read-only") {
        withReadOnly(folder.path(), [&] { closed = window.close(); });
    }
    CHECK_FALSE(closed);
    CHECK_THAT(textOf("bannerText").toStdString(), mentions("town.pwn") && mentions("cannot be saved"));
    CHECK(window.document().isModified());
    CHECK(contentsOf(path("town.pwn")) == earlier);
}

TEST_CASE_METHOD(User, "Work that is saved over the file that is being opened is what then opens") {
    saveProject({}, folder / "town.pwn");
    sketch();
    willPress("Save");
    willChoose(path("town.pwn"));
    willPress("Yes");
    drop(path("town.pwn"));
    REQUIRE(eventually([&] { return sawEveryDialog() && window.document().undoStack().count() == 0; }));
    CHECK(network().links.size() == 2);
}

TEST_CASE_METHOD(User, "Images are found beside the project, and still after it is saved elsewhere") {
    QImage plan(8, 8, QImage::Format_RGB32);
    plan.fill(Qt::blue);
    REQUIRE(plan.save(path("plan.png")));
    Project project{.info = {.logoFile = "plan.png"}};
    project.base.network.settings.map.backdrop = Backdrop{"plan.png", {0, 0}, {8, 8}};
    saveProject(project, folder / "town.pwn");
    open(path("town.pwn"));
    willChoose(path("beside.pwn"));
    press("Ctrl+Shift+S");
    CHECK(openProject(folder / "beside.pwn").project.info.logoFile == "plan.png");

    std::filesystem::create_directory(folder / "elsewhere");
    willChoose(path("elsewhere/town.pwn"));
    press("Ctrl+Shift+S");
    const Project moved = openProject(folder / "elsewhere/town.pwn").project;
    CHECK(moved.info.logoFile == folder / "plan.png");
    CHECK(moved.base.network.settings.map.backdrop.value().imageFile == folder / "plan.png");
}

TEST_CASE_METHOD(User, "Views know an EPANET file's folder as soon as they hear of it") {
    REQUIRE(QFile::copy(dataFile("gravity.inp"), path("gravity.inp")));
    QString heard;
    const auto listening =
        QObject::connect(&window.document(), &Document::changed, [&] { heard = window.document().folder(); });
    open(path("gravity.inp"));
    QObject::disconnect(listening);
    CHECK(QDir(heard) == QDir(folder.path()));
}

// Hidden, as it is run only by the next test, in a process of its own.
TEST_CASE("Edit until killed", "[.]") {
    qputenv("XDG_DATA_HOME", qgetenv("PIPEWRIGHT_TEST_DATA_HOME"));
    User user;
    user.sketch();
    user.press("J");
    for (int x = 0; x < 500; x += 25) {
        user.clickMap({static_cast<double>(x), 250});
        QTest::qWait(250);
    }
    QTest::qWait(60000);
}

TEST_CASE("After a kill in the middle of editing, the next start offers the work back") {
    const test::ScratchFolder temporary;
    QProcessEnvironment environment = QProcessEnvironment::systemEnvironment();
    environment.insert("PIPEWRIGHT_TEST_DATA_HOME", qEnvironmentVariable("XDG_DATA_HOME"));
    environment.insert("TMPDIR", QString::fromStdString(temporary.path()));
    const QDir copies(QStandardPaths::writableLocation(QStandardPaths::AppLocalDataLocation) + "/recovery");
    QDir(copies).removeRecursively();
    QProcess victim;
    victim.setProcessEnvironment(environment);
    victim.start(QCoreApplication::applicationFilePath(), {"Edit until killed"});
    REQUIRE(eventually([&] {
        const QFileInfoList found = QDir(copies.path()).entryInfoList({"*.pwn"});
        return !found.isEmpty() && openProject(found[0].filesystemFilePath()).project.base.network.nodes.size() > 4;
    }));
    CHECK(User().visible("recover") == nullptr); // The work of a window that is still open is its own.
    victim.kill();
    REQUIRE(victim.waitForFinished());

    User user;
    user.click("recover");
    REQUIRE(eventually([&] { return user.network().nodes.size() > 4; }));
    CHECK(user.network().links.size() == 2);
    CHECK(user.window.document().isModified());
    user.willChoose(user.path("back.pwn"));
    user.press("Ctrl+S");
    CHECK(QDir(copies.path()).entryList(QDir::Files).isEmpty());
}

} // namespace
} // namespace pipewright
