#include "solvers/tree_switches.h"

#include "canvas/canvas.h"
#include "canvas/painting/theme.h"
#include "document/document.h"
#include "graph/forest.h"
#include "hydraulics/open_graph.h"
#include "jobs/live_analysis.h"
#include "workbench/workbench.h"

#include <QCheckBox>
#include <QVBoxLayout>
#include <algorithm>
#include <numeric>

namespace pipewright {
namespace {

constexpr QColor kPathColour(0xd6, 0x33, 0xa8, 127);
constexpr QColor kTreeBandColour(0x6f, 0xb3, 0x2b, 95); // Blue would hide small pipes, and look like the selection.

/// The spanning tree of a built network under one loading, in terms of the elements that are drawn.
class DrawnTree {
public:
    DrawnTree(const Evaluation& evaluation, const NetworkIndex& index, const HydraulicState& state)
        : drawn_(evaluation.scenario->network), graph_(openGraph(index.ends(), state)),
          tree_(spanningForest(graph_, sourceNodes(drawn_))), drawnLinkOf_(graph_.linkCount()) {
        std::iota(drawnLinkOf_.begin(), drawnLinkOf_.end(), 0);
        for (const LaidPipe& laid : evaluation.verification.built.laid) {
            drawnLinkOf_[laid.link] = laid.pipe;
        }
    }

    /// A design may build a pipe as several. It is in the tree if they give one more branch than they have joints.
    std::vector<Highlight> branchesAndChords() const {
        std::vector<int> spareBranches(drawn_.links.size());
        std::vector<bool> isOpen(drawn_.links.size());
        for (int link = 0; link < graph_.linkCount(); ++link) {
            if (const auto [from, to] = graph_.ends(link); graph_.has(link)) {
                const bool isBranch = tree_.parentLink[from] == link || tree_.parentLink[to] == link;
                spareBranches[drawnLinkOf_[link]] += (isBranch ? 1 : 0) - (to >= std::ssize(drawn_.nodes) ? 1 : 0);
                isOpen[drawnLinkOf_[link]] = true;
            }
        }
        Highlight branches{TreeSwitches::tr("In the tree"), {}, {kTreeBandColour, 3}};
        Highlight chords{TreeSwitches::tr("Closes a loop"), {}, {withAlpha(kChordColour, 127), 4, true}};
        for (std::size_t link = 0; link < drawn_.links.size(); ++link) {
            if (isOpen[link]) {
                (spareBranches[link] > 0 ? branches : chords)
                    .elements.push_back({ElementKind::Link, drawn_.links[link].id});
            }
        }
        return {branches, chords};
    }

    /// With rings round its two ends.
    void addPathTo(int node, std::vector<ElementRef>& elements) const {
        const std::vector<DirectedLink> path = pathFromRoot(graph_, tree_, node);
        for (const DirectedLink& step : path) {
            elements.push_back({ElementKind::Link, drawn_.links[drawnLinkOf_[step.link]].id});
        }
        if (!path.empty()) {
            const auto [from, to] = graph_.ends(path.front().link);
            elements.push_back({ElementKind::Node, drawn_.nodes[path.front().forwards ? from : to].id});
        }
    }

private:
    const Network& drawn_;
    Graph graph_;
    Forest tree_;
    std::vector<int> drawnLinkOf_;
};

std::vector<Highlight> treeHighlights(const Evaluation& evaluation, std::optional<std::size_t> loadingOfTree,
                                      const std::vector<Target>& targets) {
    const std::vector<LoadingResult>& loadings = evaluation.verification.loadings;
    const NetworkIndex index(evaluation.verification.built.network);
    std::vector<Highlight> highlights;
    Highlight paths{TreeSwitches::tr("Path to the datum"), {}, {kPathColour, 6}};
    for (std::size_t i = 0; i < loadings.size(); ++i) {
        if (!loadings[i].state) {
            continue;
        }
        const DrawnTree tree(evaluation, index, *loadings[i].state);
        if (i == loadingOfTree) {
            highlights = tree.branchesAndChords();
        }
        for (const Target& target : targets) {
            const int node = kindOf(target.quantity) == ElementKind::Node ? index.node(target.element) : kNone;
            if (node != kNone && (target.loading.empty() ? i == 0 : target.loading == loadings[i].name)) {
                paths.elements.push_back({ElementKind::Node, target.element});
                tree.addPathTo(node, paths.elements);
            }
        }
    }
    highlights.push_back(std::move(paths));
    std::erase_if(highlights, [](const Highlight& highlight) { return highlight.elements.empty(); });
    return highlights;
}

} // namespace

TreeSwitches::TreeSwitches(Workbench& workbench)
    : workbench_(workbench), canvas_(workbench.canvas()), tree_(new QCheckBox(tr("Spanning tree"))),
      paths_(new QCheckBox(tr("Paths to the datum"))) {
    tree_->setObjectName("showSolveTree");
    tree_->setToolTip(tr("Each open link outside the tree closes a loop, which gives one equation of energy"));
    paths_->setObjectName("showDatumPaths");
    paths_->setToolTip(tr("A target head or pressure is that of the datum source, less the losses along its path"));
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(0, 0, 0, 0);
    for (QCheckBox* box : {tree_, paths_}) {
        column->addWidget(box);
        connect(box, &QCheckBox::toggled, this, &TreeSwitches::refresh);
    }
    connect(&workbench.analysis(), &LiveAnalysis::changed, this, &TreeSwitches::refresh);
}

void TreeSwitches::setTargets(std::vector<Target> targets) {
    targets_ = std::move(targets);
    refresh();
}

void TreeSwitches::refresh() {
    if (!isVisible() || !(tree_->isChecked() || paths_->isChecked())) {
        clear();
        return;
    }
    job_.abandon();
    // While an edit is being analysed the last picture stays, which saves a flicker.
    if (const std::shared_ptr<const Evaluation> evaluation = workbench_.analysis().current()) {
        const auto loading = tree_->isChecked() ? std::optional(workbench_.document().activeLoading()) : std::nullopt;
        job_.start([evaluation, loading, targets = paths_->isChecked() ? targets_ : std::vector<Target>()](
                       const JobContext&) { return treeHighlights(*evaluation, loading, targets); },
                   [this](std::vector<Highlight> highlights) {
                       isOnCanvas_ = true;
                       canvas_.setHighlights(std::move(highlights));
                   });
    }
}

void TreeSwitches::clear() {
    job_.abandon();
    if (std::exchange(isOnCanvas_, false)) {
        canvas_.setHighlights({});
    }
}

} // namespace pipewright
