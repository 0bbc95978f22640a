#include "solvers/solve_panel.h"

#include "canvas/canvas.h"
#include "document/document.h"
#include "document/selection.h"
#include "editing/element_access.h"
#include "solvers/solve_rows.h"
#include "solvers/tree_switches.h"
#include "targets/target_solver.h"
#include "widgets/number_text.h"
#include "widgets/parts.h"
#include "widgets/refresher.h"
#include "widgets/remark.h"
#include "workbench/workbench.h"

#include <QPushButton>
#include <QVBoxLayout>
#include <algorithm>

namespace pipewright {
namespace {

constexpr std::size_t kMostTargetsAtOnce = 20;

bool isNodeOrLink(const ElementRef& element) {
    return element.kind == ElementKind::Node || element.kind == ElementKind::Link;
}

} // namespace

SolvePanel::SolvePanel(Workbench& workbench)
    : workbench_(workbench), status_(new Remark), apply_(new QPushButton(tr("Apply the values"))),
      treeSwitches_(new TreeSwitches(workbench)) {
    setObjectName("solvePanel");
    targetColumn_ = addGroup(Role::Target, tr("Targets"));
    unknownColumn_ = addGroup(Role::Unknown, tr("Unknowns"));
    status_->setObjectName("solveStatus");
    apply_->setObjectName("applySolution");
    add(status_);
    add(apply_);
    auto* onMap = new Section(tr("Show on the map"), Fold::Open);
    onMap->add(treeSwitches_);
    add(onMap);
    solver_ = new Refresher(this, [this] { solve(); });

    connect(apply_, &QPushButton::clicked, this, &SolvePanel::apply);
    connect(&job_, &Job::failed, this, [this](const QString& message) { status_->say(Tone::Error, message); });
    connect(&workbench.document(), &Document::changed, this, &SolvePanel::follow);
}

QVBoxLayout* SolvePanel::addGroup(Role role, const QString& title) {
    const bool isTarget = role == Role::Target;
    auto* rows = new QWidget;
    auto* column = new QVBoxLayout(rows);
    column->setContentsMargins(0, 0, 0, 0);
    const Selection* selection = &workbench_.document().selection();
    QPushButton* pickOne =
        panelButton(isTarget ? "pickTarget" : "pickUnknown", tr("Pick on map"), [this, role] { pick(role); });
    QPushButton* addSelected = panelButton(isTarget ? "addTargets" : "addUnknown", tr("Add selected"),
                                           [this, role, selection] { addElements(role, selection->elements()); });
    addSelected->setToolTip(isTarget ? tr("Adds a target for each selected node and link")
                                     : tr("Adds one unknown that the selected elements share"));
    addSelected->setEnabled(false);
    auto* section = new Section(title, Fold::Open);
    section->add(rows);
    section->add(sideBySide({pickOne, addSelected}));
    add(section);

    connect(selection, &Selection::changed, this, [addSelected, selection] {
        addSelected->setEnabled(std::ranges::any_of(selection->elements(), isNodeOrLink));
    });
    return column;
}

void SolvePanel::pick(Role role) {
    const QString hint = role == Role::Target ? tr("Click the node or link that must reach a value. Esc cancels.")
                                              : tr("Click the element whose value is to be found. Esc cancels.");
    workbench_.canvas().pickElement(hint, isNodeOrLink, [this, role](const std::optional<ElementRef>& element) {
        if (element) {
            addElements(role, {*element});
        }
    });
}

void SolvePanel::addElements(Role role, std::vector<ElementRef> elements) {
    std::erase_if(elements, std::not_fn(isNodeOrLink));
    const Network& network = workbench_.document().network();
    // A box dragged round pipes takes their junctions too.
    if (role == Role::Unknown && std::ranges::count(elements, ElementKind::Link, &ElementRef::kind) > 0) {
        std::erase_if(elements, [](const ElementRef& element) { return element.kind == ElementKind::Node; });
    }
    if (role == Role::Target && elements.size() > kMostTargetsAtOnce) {
        status_->say(Tone::Warning,
                     tr("Each selected element would become a target. Select %1 or fewer.").arg(kMostTargetsAtOnce));
    } else if (role == Role::Target) {
        for (const ElementRef& element : elements) {
            adopt(targets_.emplace_back(new TargetRow(workbench_, element)), targetColumn_);
        }
    } else if (sharedParameters(network, elements).empty()) {
        status_->say(Tone::Warning, tr("These have no parameter in common to solve for. Select elements of one kind."));
    } else {
        adopt(unknowns_.emplace_back(new UnknownRow(workbench_, elements)), unknownColumn_);
    }
}

void SolvePanel::adopt(SolveRow* row, QVBoxLayout* column) {
    column->addWidget(row);
    row->show();
    row->setFocus(Qt::TabFocusReason);
    connect(row, &SolveRow::edited, solver_, &Refresher::request);
    connect(row, &SolveRow::removeRequested, this, [this, row] { drop(row); });
    solver_->request();
}

void SolvePanel::drop(SolveRow* row) {
    std::erase(targets_, row);
    std::erase(unknowns_, row);
    row->hide();
    row->deleteLater();
    solver_->request();
}

void SolvePanel::follow(const DocumentChange& change) {
    if (!change.replaced && !change.design && change.edit.empty()) {
        return;
    }
    job_.abandon();
    const Network& network = workbench_.document().network();
    std::vector<SolveRow*> rows(targets_.begin(), targets_.end());
    rows.insert(rows.end(), unknowns_.begin(), unknowns_.end());
    for (SolveRow* row : rows) {
        if (change.opened ||
            !std::ranges::all_of(row->elements(), [&](const ElementRef& each) { return hasElement(network, each); })) {
            drop(row);
        }
    }
    solver_->request();
}

QString SolvePanel::whatIsMissing() const {
    const auto surplus = static_cast<int>(std::ssize(targets_) - std::ssize(unknowns_));
    if (targets_.empty() && unknowns_.empty()) {
        return tr("Pick the pressures, heads, flows or velocities that you want, and as many values to be found: such "
                  "as a diameter, a pump's speed or a tank's level.");
    }
    if (surplus != 0) {
        return tr("Each target needs one unknown. Add %1.")
            .arg(surplus == 1    ? tr("an unknown")
                 : surplus == -1 ? tr("a target")
                                 : (surplus > 0 ? tr("%1 unknowns") : tr("%1 targets")).arg(std::abs(surplus)));
    }
    return std::ranges::all_of(targets_, &TargetRow::hasValue) ? QString() : tr("Type a value for each target.");
}

void SolvePanel::solve() {
    job_.abandon();
    solution_.reset();
    apply_->setEnabled(false);
    Targets targets;
    for (TargetRow* row : targets_) {
        row->refresh();
        targets.targets.push_back(row->target());
    }
    treeSwitches_->setTargets(targets.targets);
    for (UnknownRow* row : unknowns_) {
        row->showValue(std::nullopt);
        targets.unknowns.push_back(row->unknown());
    }
    if (const QString missing = whatIsMissing(); !missing.isEmpty()) {
        status_->say(Tone::Muted, missing);
        return;
    }
    status_->say(Tone::Muted, tr("Solving…"));
    const Document& document = workbench_.document();
    job_.start(
        [scenario = document.snapshot(), result = document.result(), targets](const JobContext& context) {
            return solveTargets(*scenario, result ? result->design : Design{}, targets, context.stop);
        },
        [this](TargetSolution solution) { showSolution(std::move(solution)); });
}

void SolvePanel::showSolution(TargetSolution solution) {
    if (solution.status != TargetStatus::Solved) {
        QStringList causes;
        for (const Diagnostic& diagnostic : solution.diagnostics) {
            causes.push_back(toQt(diagnostic.message));
        }
        status_->say(Tone::Error, causes.join('\n'));
        return;
    }
    for (std::size_t i = 0; i < unknowns_.size(); ++i) {
        unknowns_[i]->showValue(solution.values[i]);
    }
    if (solution.isMetAlready) {
        status_->say(Tone::Normal, tr("The network meets the targets as it is."));
        return;
    }
    status_->say(Tone::Normal, tr("These values meet the targets."));
    solution_ = std::make_shared<const TargetSolution>(std::move(solution));
    apply_->setEnabled(true);
}

void SolvePanel::apply() {
    const std::shared_ptr<const TargetSolution> solution = solution_; // The edit starts the next solve, which drops it.
    workbench_.document().edit(tr("Apply solved values"),
                               [&](Scenario& scenario) { scenario.network = solution->network; });
}

} // namespace pipewright
