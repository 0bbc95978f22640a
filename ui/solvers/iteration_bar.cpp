#include "solvers/iteration_bar.h"

#include "canvas/canvas.h"
#include "document/document.h"
#include "jobs/design_runner.h"
#include "solvers/tree_switches.h"
#include "widgets/number_text.h"
#include "widgets/parts.h"
#include "widgets/plain_text.h"
#include "workbench/workbench.h"

#include <QCheckBox>
#include <QHBoxLayout>
#include <QLabel>
#include <QSignalBlocker>
#include <QToolButton>
#include <utility>

namespace pipewright {
namespace {

StyleOverrides spanningTreeStyles(const DecompositionStep& step) {
    const ElementStyle inTree{.colour = kBranchColour};
    const ElementStyle outside{.colour = kChordColour, .dashed = true};
    StyleOverrides styles{
        .title = IterationBar::tr("Spanning tree"),
        .legend = {{IterationBar::tr("In the tree"), inTree}, {IterationBar::tr("Closes a loop"), outside}}};
    for (const auto& flow : step.flows) {
        styles.elements[{ElementKind::Link, flow.first}] = outside;
    }
    for (const std::string& link : step.spanningTree) {
        styles.elements[{ElementKind::Link, link}] = inTree;
    }
    return styles;
}

} // namespace

IterationBar::IterationBar(Workbench& workbench)
    : workbench_(workbench), tree_(new QCheckBox(tr("Spanning tree"))),
      previous_(iconButton("chevron-left", tr("Previous iteration"))),
      next_(iconButton("chevron-right", tr("Next iteration"))), position_(plainLabel()), cost_(plainLabel()) {
    setObjectName("iterationBar");
    tree_->setObjectName("showSpanningTree");
    tree_->setToolTip(tr("Shows the iterations of the decomposition method in place of the usual colours"));
    previous_->setObjectName("previousIteration");
    next_->setObjectName("nextIteration");
    position_->setObjectName("iterationNumber");
    cost_->setObjectName("iterationCost");
    cost_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);

    auto* layout = new QHBoxLayout(this);
    layout->setContentsMargins(8, 2, 8, 2);
    for (QWidget* widget : std::initializer_list<QWidget*>{tree_, previous_, position_, next_, cost_}) {
        layout->addWidget(widget, widget == cost_ ? 1 : 0);
    }

    const auto last = [this] { return static_cast<int>(result_->iterations.size()) - 1; };
    connect(tree_, &QCheckBox::toggled, this, [this](bool on) { on ? showLast() : showStep(std::nullopt); });
    connect(previous_, &QToolButton::clicked, this, [this, last] { showStep(step_.value_or(last()) - 1); });
    connect(next_, &QToolButton::clicked, this, [this] { showStep(*step_ + 1); });
    connect(&workbench.document(), &Document::changed, this, &IterationBar::followDocument);
    connect(&workbench.designRunner().job(), &Job::runningChanged, this, &IterationBar::followDocument);
    connect(&workbench.analysis(), &LiveAnalysis::changed, this, [this] {
        // Another view has ended the preview, or begun one of its own.
        if (step_ && isPreviewing_ != workbench_.analysis().isPreviewing()) {
            isPreviewing_ = false;
            showStep(std::nullopt);
        }
    });
}

void IterationBar::showLast() {
    followDocument();
    if (result_) {
        showStep(static_cast<int>(result_->iterations.size()) - 1);
    }
}

void IterationBar::followDocument() {
    const Document& document = workbench_.document();
    std::shared_ptr<const DesignResult> result = document.result();
    if (!result || result->iterations.empty() || document.isOutOfDate(document.activeVariant()) ||
        workbench_.designRunner().isRunning()) {
        result.reset();
    }
    if (result != result_) {
        result_ = std::move(result);
        showStep(std::nullopt);
        setVisible(result_ != nullptr);
    }
}

void IterationBar::showStep(std::optional<int> step) {
    // The step is unset meanwhile, so that the bar does not take its own preview for another's.
    if (std::exchange(step_, std::nullopt) || step) {
        showOnCanvas(step ? &result_->iterations[*step] : nullptr);
    }
    step_ = step;
    const int count = result_ ? static_cast<int>(result_->iterations.size()) : 0;
    const int shown = step.value_or(count - 1);
    const QSignalBlocker quiet(tree_);
    tree_->setChecked(step.has_value());
    previous_->setEnabled(shown > 0);
    next_->setEnabled(shown + 1 < count);
    position_->setText(tr("Iteration %1 of %2").arg(shown + 1).arg(count));
    position_->setEnabled(step.has_value());
    cost_->setText(step ? costOf(*step) : QString());
}

void IterationBar::showOnCanvas(const DecompositionStep* step) {
    workbench_.canvas().setOverrides(step != nullptr ? std::optional(spanningTreeStyles(*step)) : std::nullopt);
    const bool differs = step != nullptr && step != &result_->iterations.back();
    if (std::exchange(isPreviewing_, differs) || step != nullptr) {
        workbench_.analysis().preview(differs ? std::optional(step->design) : std::nullopt);
    }
}

QString IterationBar::costOf(int step) const {
    const Brief& brief = workbench_.document().brief();
    const double cost = result_->iterations[step].cost;
    QString text =
        (brief.splitPipes ? tr("Cost %1") : tr("Cost %1 if pipes could be split")).arg(costText(cost, brief.currency));
    if (step > 0) {
        const double saved = 100 * (1 - cost / result_->iterations[step - 1].cost);
        text = tr("%1, down %2%").arg(text, fixedText(saved, 1));
    }
    return text;
}

} // namespace pipewright
