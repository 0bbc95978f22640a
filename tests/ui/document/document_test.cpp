#include "document/document.h"
#include "document/selection.h"
#include "editing/drawing.h"
#include "io/files.h"
#include "support/catch.h"
#include "support/paths.h"

#include <QUndoStack>

namespace pipewright {
namespace {

struct OpenDocument {
    OpenDocument() {
        document.reset(openProject(test::sourceFile("tests/data/gravity.inp")).project);
        QObject::connect(&document, &Document::changed,
                         [this](const DocumentChange& change) { changes.push_back(change); });
    }

    void setElevation(double elevation) {
        document.edit("Elevation", [&](Scenario& scenario) { scenario.network.nodes[0].elevation = elevation; });
    }
    double elevation() const { return document.network().nodes[0].elevation; }
    void addVariant(const std::string& name) {
        document.editProject("Variant", [&](Project& project) { project.variants.push_back({.name = name}); });
    }

    std::vector<DocumentChange> changes;
    Document document;
};

TEST_CASE_METHOD(OpenDocument, "An edit says what it changed, and leaves earlier snapshots alone") {
    const auto before = document.snapshot();
    const double original = elevation();
    setElevation(1234);
    REQUIRE(changes.size() == 1);
    REQUIRE(changes[0].edit.nodes.size() == 1);
    CHECK(changes[0].edit.links.empty());
    CHECK(before->network.nodes[0].elevation == original);
    CHECK(document.isModified());
    document.undoStack().undo();
    CHECK(changes.back().undone);
    CHECK(elevation() == original);
    CHECK_FALSE(document.isModified());
}

TEST_CASE_METHOD(OpenDocument, "An edit that throws or changes nothing leaves no trace") {
    setElevation(elevation());
    document.editProject("Nothing", [](Project&) {});
    const auto spoil = [](Scenario& scenario) {
        scenario.network.nodes.clear();
        throw InputError("No");
    };
    CHECK_THROWS_AS(document.edit("Spoil", spoil), InputError);
    CHECK(changes.empty());
    CHECK(document.undoStack().count() == 0);
    CHECK_FALSE(document.network().nodes.empty());
}

TEST_CASE_METHOD(OpenDocument, "An undo goes to the variant that was edited") {
    const double original = elevation();
    addVariant("High");
    document.setActiveVariant(1);
    setElevation(1234);
    document.setActiveVariant(0);
    CHECK(elevation() == original);
    document.undoStack().undo();
    CHECK(document.activeVariant() == 1);
    CHECK(changes.back().replaced);
    CHECK(elevation() == original);
}

TEST_CASE_METHOD(OpenDocument, "The active variant is followed when others are removed or it becomes the base") {
    addVariant("A");
    addVariant("B");
    document.setActiveVariant(2);
    setElevation(1234);
    document.editProject("Remove", [](Project& project) { project.variants.erase(project.variants.begin() + 1); });
    CHECK(document.activeVariant() == 1);
    document.editProject("Base", [](Project& project) { makeBase(project, 1); });
    CHECK(document.activeVariant() == 0);
    CHECK(elevation() == 1234);
}

TEST_CASE_METHOD(OpenDocument, "A design is out of date after an edit that matters, and current again after its undo") {
    document.editProject("Design", [](Project& project) { setResult(project.variants[0], {}, project.base); });
    document.edit("Comment", [](Scenario& scenario) { scenario.network.nodes[0].comment = "A note"; });
    CHECK_FALSE(document.isOutOfDate(0));
    setElevation(1234);
    CHECK(document.isOutOfDate(0));
    document.undoStack().undo();
    CHECK_FALSE(document.isOutOfDate(0));
}

TEST_CASE_METHOD(OpenDocument, "What is removed has left the selection before any view hears of it") {
    const ElementRef node{ElementKind::Node, document.network().nodes[0].id};
    const ElementRef other{ElementKind::Node, document.network().nodes[1].id};
    document.selection().set({node, other, node});
    std::vector<ElementRef> seen;
    QObject::connect(&document, &Document::changed, [&] { seen = document.selection().elements(); });
    document.edit("Delete", [&](Scenario& scenario) { removeElements(scenario, {node}); });
    CHECK(seen == std::vector{other});
}

TEST_CASE_METHOD(OpenDocument, "A document knows when something else has written to its file") {
    const test::ScratchFolder folder;
    document.saveAs(QString::fromStdString(folder / "a.pwn"));
    CHECK(document.name() == "a");
    CHECK_FALSE(document.fileChangedOnDisk());
    saveProject({}, folder / "a.pwn");
    CHECK(document.fileChangedOnDisk());

    setElevation(1234);
    CHECK_THROWS_AS(document.saveAs(QString::fromStdString(folder / "missing/b.pwn")), InputError);
    CHECK(document.name() == "a");
    CHECK(document.isModified());
}

} // namespace
} // namespace pipewright
