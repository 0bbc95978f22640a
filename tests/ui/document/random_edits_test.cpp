#include "document/document.h"
#include "editing/drawing.h"
#include "editing/fragment.h"
#include "editing/merging.h"
#include "editing/renaming.h"
#include "editing/splitting.h"
#include "editing/starter.h"
#include "io/files.h"
#include "model/brief_validation.h"
#include "model/network_index.h"
#include "support/catch.h"
#include "support/paths.h"

#include <QFile>
#include <QUndoStack>
#include <random>

namespace pipewright {
namespace {

/// Edits a document as a restless user would.
class Monkey {
public:
    Monkey(Document& document, unsigned seed) : document_(document), random_(seed) {}

    void act() {
        try {
            if (below(8) == 0) {
                document_.editProject("Project", [this](Project& project) { changeProject(project); });
                document_.setActiveVariant(below(document_.project().variants.size()));
            } else {
                IdSource ids(document_.project());
                document_.edit("Edit", [&](Scenario& scenario) { draw(scenario, ids); });
            }
        } catch (const InputError&) {
            // Refusals are part of the game, and must leave nothing behind.
        }
    }

private:
    std::size_t below(std::size_t count) { return random_() % count; }
    Point place() { return {static_cast<double>(below(9000)) / 7, static_cast<double>(below(9000)) / 7}; }
    template <class Elements> std::string any(const Elements& elements) {
        return elements.empty() ? "none" : elements[below(elements.size())].id;
    }

    void draw(Scenario& scenario, IdSource& ids) {
        Network& network = scenario.network;
        const std::string node = any(network.nodes);
        const std::string other = any(network.nodes);
        const std::string link = any(network.links);
        const std::vector<ElementRef> some{
            {ElementKind::Node, node}, {ElementKind::Link, link}, {ElementKind::Note, any(network.notes)}};
        const std::vector<std::function<void()>> edits{
            [&] { removeElements(scenario, some); },
            [&] { addNode(scenario, ids, static_cast<NodeType>(below(3)), place()); },
            [&] { addLink(scenario, ids, LinkType::Pipe, node, other, {place()}); },
            [&] { addLink(scenario, ids, static_cast<LinkType>(below(3)), node, other); },
            [&] { addNote(scenario, ids, "Straße <b>", place()); },
            [&] { splitPipe(scenario, ids, link, place()); },
            [&] { insertInPipe(scenario, ids, link, below(2) == 0 ? LinkType::Pump : LinkType::Valve, place(), 20); },
            [&] { reconnect(scenario, link, static_cast<LinkEnd>(below(2)), node); },
            [&] { reverseLink(scenario, link); },
            [&] { mergeNodes(scenario, node, other); },
            [&] { changeNodeType(scenario, node, static_cast<NodeType>(below(3))); },
            [&] { moveElements(network, some, place()); },
            [&] { pasteFragment(scenario, ids, copyFragment(scenario, some), place()); },
            [&] { referTo(scenario, node, link); }};
        edits[network.nodes.size() > 30 ? 0 : below(edits.size())]();
    }

    void referTo(Scenario& scenario, const std::string& nodeId, const std::string& linkId) {
        const Node* node = findById(scenario.network.nodes, nodeId);
        const Link* link = findById(scenario.network.links, linkId);
        if (node != nullptr && link != nullptr && node->type == NodeType::Junction && link->type == LinkType::Pipe) {
            scenario.brief.nodes[nodeId].minPressure = below(40);
            scenario.brief.pipes[linkId] = {};
            scenario.brief.loadings = {{.name = "Fire", .demands = {{nodeId, 0.02}}}};
            scenario.network.settings.controls.push_back(
                {.action = {linkId}, .trigger = ControlTrigger::Below, .node = nodeId});
        }
    }

    void changeProject(Project& project) {
        const std::string fresh = "x" + std::to_string(++names_);
        const std::size_t variant = below(project.variants.size());
        const Network& network = document_.network();
        const std::vector<std::function<void()>> edits{
            [&] {
                if (project.variants.size() < 4) {
                    project.variants.push_back({fresh, project.variants[variant].changes});
                } else {
                    project.variants.erase(project.variants.begin() + 1);
                }
            },
            [&] { makeBase(project, variant); },
            [&] { project.info.title = fresh; },
            [&] {
                renameElement(project, {ElementKind::Node, any(network.nodes)}, fresh);
            },
            [&] {
                renameElement(project, {ElementKind::Link, any(network.links)}, fresh);
            },
            [&] {
                setResult(project.variants[variant], {.design = {.pipes = {{any(network.links), {}}}}},
                          resolve(project, variant));
            }};
        edits[below(edits.size())]();
    }

    Document& document_;
    std::mt19937 random_;
    int names_ = 0;
};

/// The first mention of an element that the network lacks, or of an ID that it has twice.
std::string looseEndIn(const Scenario& scenario) {
    const Network& network = scenario.network;
    const NetworkIndex index(network);
    for (int k = 0; k < std::ssize(network.links); ++k) {
        if (index.link(network.links[k].id) != k || index.ends()[k].from == kNone || index.ends()[k].to == kNone) {
            return "link " + network.links[k].id;
        }
    }
    for (int i = 0; i < std::ssize(network.nodes); ++i) {
        if (index.node(network.nodes[i].id) != i) {
            return "node " + network.nodes[i].id;
        }
    }
    for (const Control& control : network.settings.controls) {
        if (index.link(control.action.link) == kNone || index.node(control.node) == kNone) {
            return "control of " + control.action.link;
        }
    }
    for (const Diagnostic& fault : validateBrief(scenario.brief, network)) {
        if (fault.severity == Severity::Error) {
            return fault.message;
        }
    }
    return {};
}

TEST_CASE("Thousands of random edits are undone byte for byte, and redone") {
    const unsigned seed = GENERATE(1U, 2U, 3U);
    const test::ScratchFolder folder;
    Project start = openProject(test::sourceFile("tests/data/pumped.inp")).project;
    start.base.network.settings.map.metresPerUnit = 1;
    start.base.brief = starterBrief(FlowUnit::Lps);
    Document document;
    document.reset(start);
    const auto savedBytes = [&] {
        QFile file(folder / "project.pwn");
        document.saveAs(file.fileName());
        REQUIRE(file.open(QIODevice::ReadOnly));
        return file.readAll();
    };

    const QByteArray first = savedBytes();
    Monkey monkey(document, seed);
    QUndoStack& history = document.undoStack();
    while (history.count() < 1000) {
        monkey.act();
        INFO("seed " << seed << ", step " << history.count());
        REQUIRE_THAT(looseEndIn(*document.snapshot()), Catch::Matchers::Equals(""));
    }
    const QByteArray last = savedBytes();
    REQUIRE(last != first);
    CHECK(projectToText(projectFromText(last.toStdString(), "last").project) == last.toStdString());

    history.setIndex(0);
    CHECK(savedBytes() == first);
    history.setIndex(history.count());
    CHECK(savedBytes() == last);
}

} // namespace
} // namespace pipewright
