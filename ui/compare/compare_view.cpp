#include "compare/compare_view.h"

#include "canvas/canvas.h"
#include "compare/shared_legend.h"
#include "compare/variant_maps.h"
#include "compare/variant_study.h"
#include "design/limits/load_case.h"
#include "document/document.h"
#include "model/geometry.h"
#include "widgets/choice_box.h"
#include "widgets/number_text.h"
#include "widgets/plain_text.h"
#include "workbench/workbench.h"

#include <QBoxLayout>
#include <QCheckBox>
#include <QLabel>
#include <QPushButton>
#include <QScopedValueRollback>
#include <QSpinBox>
#include <algorithm>

namespace pipewright {
namespace {

std::vector<Point> cornersOf(const std::vector<MapContent>& maps) {
    std::vector<Point> corners;
    for (const MapContent& map : maps) {
        if (const auto extent = extentOf(map.evaluation->scenario->network)) {
            corners.insert(corners.end(), {extent->low, extent->high});
        }
    }
    return corners;
}

} // namespace

CompareView::CompareView(Workbench& workbench, VariantStudy& study)
    : workbench_(workbench), study_(study), count_(new QSpinBox),
      differences_(new QCheckBox(tr("Mark the d&ifferences"))), grid_(new QGridLayout), legend_(new SharedLegend) {
    setObjectName("compareView");
    count_->setObjectName("mapCount");
    count_->setRange(2, static_cast<int>(panes_.size()));
    count_->setSuffix(tr(" maps"));
    count_->setAccessibleName(tr("Number of maps"));
    differences_->setObjectName("markDifferences");
    auto* fit = new QPushButton(tr("Fit"));
    auto* close = new QPushButton(tr("Back to editing"));
    auto* bar = new QHBoxLayout;
    bar->setContentsMargins(4, 3, 4, 3);
    bar->setSpacing(10);
    bar->addWidget(count_);
    bar->addWidget(differences_);
    bar->addStretch();
    bar->addWidget(fit);
    bar->addWidget(close);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(0, 0, 0, 0);
    layout->setSpacing(0);
    layout->addLayout(bar);
    auto* maps = new QHBoxLayout;
    maps->setSpacing(4);
    maps->addLayout(grid_, 1);
    maps->addWidget(legend_);
    layout->addLayout(maps, 1);
    grid_->setSpacing(4);
    std::ranges::generate(panes_, [this] { return makePane(); });
    arrange();

    connect(fit, &QPushButton::clicked, this, [this] { panes_.front().canvas->fit(); });
    connect(close, &QPushButton::clicked, this, &CompareView::closeRequested);
    connect(count_, &QSpinBox::valueChanged, this, &CompareView::arrange);
    connect(differences_, &QCheckBox::toggled, this, &CompareView::showMaps);
    connect(&study, &VariantStudy::changed, this, &CompareView::listVariants);
    connect(&study, &VariantStudy::outdated, this, &CompareView::showMaps);
    connect(&workbench.canvas(), &Canvas::optionsChanged, this, &CompareView::showMaps);
    connect(&workbench.document(), &Document::changed, this, [this](const DocumentChange& change) {
        if (change.loading) {
            showMaps();
        }
    });
    study.serve(this);
}

CompareView::Pane CompareView::makePane() {
    const Pane pane{new QWidget(this), new ChoiceBox, plainLabel(), new Canvas};
    pane.frame->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
    pane.variant->setAccessibleName(tr("Variant shown"));
    pane.canvas->setSelection(&workbench_.document().selection());
    auto* heading = new QHBoxLayout;
    heading->setContentsMargins(4, 0, 4, 0);
    heading->setSpacing(6);
    heading->addWidget(pane.variant, 1);
    heading->addWidget(pane.cost);
    auto* layout = new QVBoxLayout(pane.frame);
    layout->setContentsMargins(0, 0, 0, 0);
    layout->setSpacing(2);
    layout->addLayout(heading);
    layout->addWidget(pane.canvas, 1);
    connect(pane.variant, &QComboBox::activated, this, &CompareView::showMaps);
    connect(pane.canvas, &Canvas::viewChanged, this, [this, moved = pane.canvas](const MapView& view) {
        if (following_ || !moved->isVisible()) {
            return;
        }
        const QScopedValueRollback guard(following_, true);
        for (const Pane& other : panes_) {
            if (other.canvas != moved) {
                other.canvas->setView(view);
            }
        }
        showOptions();
    });
    return pane;
}

// Each pane keeps its variant for as long as the list of variants stays the same.
void CompareView::listVariants() {
    const auto found = study_.findings();
    QStringList names;
    for (std::size_t i = 0; found && i < found->outcomes.size(); ++i) {
        names << toQt(found->outcomes[i].name);
    }
    const int count = static_cast<int>(names.size());
    const bool sameCount = count == panes_.front().variant->count();
    for (int i = 0; i < std::ssize(panes_); ++i) {
        QComboBox& chooser = *panes_.at(i).variant;
        const int kept = static_cast<int>(names.indexOf(chooser.currentText()));
        chooser.clear();
        chooser.addItems(names);
        chooser.setCurrentIndex(sameCount && kept >= 0 ? kept : std::min(i, count - 1));
    }
    if (!sameCount) {
        const QSignalBlocker blocker(count_);
        count_->setMaximum(std::clamp(count, count_->minimum(), static_cast<int>(panes_.size())));
        count_->setValue(count);
    }
    arrange();
    if (!sameCount) {
        panes_.front().canvas->fit();
    }
}

void CompareView::arrange() {
    const int columns = count_->value() == 4 ? 2 : count_->value();
    for (int i = 0; i < std::ssize(panes_); ++i) {
        QWidget* frame = panes_.at(i).frame;
        grid_->removeWidget(frame);
        frame->setVisible(i < count_->value());
        if (i < count_->value()) {
            grid_->addWidget(frame, i / columns, i % columns);
        }
    }
    showMaps();
}

void CompareView::showMaps() {
    const auto found = study_.findings();
    if (!found) {
        return;
    }
    const Document& document = workbench_.document();
    const std::vector<Loading> loadings = loadingsOf(document.brief());
    const std::string& loading = loadings.at(std::min(document.activeLoading(), loadings.size() - 1)).name;
    std::vector<const Outcome*> shown;
    std::vector<MapContent> maps;
    for (int i = 0; i < count_->value(); ++i) {
        shown.push_back(&found->outcomes.at(panes_.at(i).variant->currentIndex()));
        maps.push_back(mapOf(*shown.back(), loading));
        maps.back().folder = workbench_.canvas().content().folder;
    }
    const ColourScales scales = colourScalesFor(maps, withoutFires(withoutBursts(workbench_.canvas().options())));
    const std::vector<Point> corners = cornersOf(maps);
    std::vector<const Canvas*> canvases;
    for (std::size_t i = 0; i < maps.size(); ++i) {
        const Pane& pane = panes_.at(i);
        describe(pane, *shown[i], found->outcomes[found->reference], loading);
        pane.canvas->setColourScales(scales);
        pane.canvas->setContent(maps[i]);
        pane.canvas->alsoFit(corners);
        canvases.push_back(pane.canvas);
    }
    showOptions();
    legend_->setVisible(workbench_.canvas().options().legend);
    legend_->explain(std::move(canvases));
}

void CompareView::describe(const Pane& pane, const Outcome& outcome, const Outcome& reference,
                           const std::string& loading) const {
    QStringList badge;
    if (!study_.isCurrent()) {
        badge << tr("Checking…");
    } else if (outcome.state != VariantState::MeetsLimits || outcome.verdict.standing() > 0) {
        badge << toQt(stateText(outcome.state, outcome.verdict.standing()));
    }
    std::optional<StyleOverrides> marks;
    if (differences_->isChecked()) {
        const bool isReference = &outcome == &reference;
        const DesignChanges changes = isReference ? DesignChanges() : designChanges(reference, outcome, loading);
        marks = differenceStyle(changes, reference);
        badge << (isReference ? tr("Differences are from this") : differenceSummary(changes));
    }
    pane.canvas->setOverrides(std::move(marks));
    pane.canvas->setBadge(badge.join(" · "));
    pane.cost->setText(outcome.isPriced() ? costText(outcome.verification.cost.total, outcome.scenario->brief.currency)
                                          : QString());
}

// The maps take the display options of the main canvas, but where pipes are short they keep their room for pressures.
void CompareView::showOptions() {
    constexpr double kPipePixelsForIds = 110;
    constexpr double kPipePixelsForValues = 55;
    const Canvas& first = *panes_.front().canvas;
    const double pipePixels = first.drawn().spacing() * first.view().pixelsPerUnit;
    const bool roomy = pipePixels >= kPipePixelsForIds;
    const bool marked = differences_->isChecked();
    MapOptions options = withoutFires(withoutBursts(workbench_.canvas().options()));
    options.legend = false;
    options.marks = options.marks && !marked;
    options.nodeIds = options.nodeIds && roomy && !marked;
    options.linkIds = options.linkIds && roomy;
    if (pipePixels < kPipePixelsForValues || (marked && !roomy)) {
        options.linkLabel = LinkMeasure::None;
    }
    for (const Pane& pane : panes_) {
        pane.canvas->setOptions(options);
    }
}

} // namespace pipewright
