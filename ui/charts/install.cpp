#include "charts/install.h"

#include "canvas/canvas.h"
#include "charts/chart_page.h"
#include "charts/chart_view.h"
#include "charts/charts_tab.h"
#include "charts/design_charts.h"
#include "charts/head_cost_page.h"
#include "document/document.h"
#include "document/selection.h"
#include "jobs/design_runner.h"
#include "widgets/number_text.h"
#include "workbench/workbench.h"

#include <QComboBox>
#include <QElapsedTimer>
#include <QPushButton>
#include <QTimer>

namespace pipewright {
namespace {

class ProgressPage : public ChartPage {
public:
    explicit ProgressPage(Workbench& bench) : ChartPage(bench, "progressChart") {
        DesignRunner& runner = bench.designRunner();
        ticker_.setInterval(200);
        connect(&ticker_, &QTimer::timeout, this, &ChartPage::invalidate);
        connect(&bench.document(), &Document::changed, this, &ChartPage::invalidate);
        connect(&runner, &DesignRunner::started, this, [this] {
            clock_.start();
            ticker_.start();
            view().resetZoom();
            invalidate();
            if (!workbench().designRunner().isResizing()) {
                showChartPage(workbench(), this);
            }
        });
        connect(&runner, &DesignRunner::finished, this, [this] {
            ticker_.stop();
            invalidate();
        });
    }

private:
    void refresh() override {
        const Document& document = workbench().document();
        const DesignRunner& runner = workbench().designRunner();
        const bool running = runner.isDesigning(document.activeVariant());
        const std::string& currency = document.brief().currency;
        if (running) {
            view().setChart(
                liveProgressChart(runner.history(), static_cast<double>(clock_.elapsed()) / 1000, currency));
        } else if (const auto result = document.result()) {
            view().setChart(progressChart(*result, currency));
        } else {
            view().setChart({.emptyText = tr("Press Design to watch the cost fall.")});
        }
        setNote(!running && document.isOutOfDate(document.activeVariant())
                    ? tr("Out of date: the inputs have changed since this search.")
                    : QString());
    }

    QTimer ticker_;
    QElapsedTimer clock_;
};

class LimitsPage : public ChartPage {
public:
    LimitsPage(Workbench& bench, const QString& name, LoadingChart make)
        : ChartPage(bench, name), make_(std::move(make)) {
        connect(&bench.analysis(), &LiveAnalysis::changed, this, &ChartPage::invalidate);
    }

private:
    void refresh() override { showLoadingChart(make_); }

    LoadingChart make_;
};

class ProfilePage : public ChartPage {
public:
    explicit ProfilePage(Workbench& bench) : ChartPage(bench, "profileChart") {
        addButton(tr("Pick a path"), "pickPath", [this] { pickNode({}); });
        addButton(tr("Through the selection"), "profileSelection",
                  [this] { setPath(workbench().document().selection().ids(ElementKind::Node)); });
        addButton(tr("To the critical junction"), "profileCritical", [this] { setPath({}); });
        connect(&bench.analysis(), &LiveAnalysis::changed, this, &ChartPage::invalidate);
        connect(&bench.document(), &Document::changed, this, [this](const DocumentChange& change) {
            if (change.opened) {
                setPath({});
            }
        });
    }

private:
    void addButton(const QString& text, const QString& name, const std::function<void()>& act) {
        auto* button = new QPushButton(text);
        button->setObjectName(name);
        connect(button, &QPushButton::clicked, this, act);
        addControl(button);
    }

    void pickNode(const std::vector<std::string>& picked) {
        workbench().canvas().pickElement(
            tr("Click the nodes that the path goes through. Esc ends it."),
            [](const ElementRef& element) { return element.kind == ElementKind::Node; },
            [this, picked](const std::optional<ElementRef>& node) {
                if (node) {
                    std::vector<std::string> path = picked;
                    path.push_back(node->id);
                    setPath(path);
                    pickNode(path);
                }
            });
    }

    void setPath(std::vector<std::string> nodes) {
        nodes_ = std::move(nodes);
        view().resetZoom();
        invalidate();
    }

    void refresh() override {
        showLoadingChart(
            [nodes = nodes_](const Readings& readings, const LoadingResult&) { return profileChart(readings, nodes); });
    }

    std::vector<std::string> nodes_;
};

class BreakdownPage : public ChartPage {
public:
    explicit BreakdownPage(Workbench& bench) : ChartPage(bench, "breakdownChart") {
        connect(&bench.document(), &Document::changed, this, &ChartPage::invalidate);
    }

private:
    void refresh() override {
        const Document& document = workbench().document();
        const bool alone = document.project().variants.size() == 1;
        setNote(alone && document.isOutOfDate(0) ? tr("Out of date: the inputs have changed since this design.")
                                                 : QString());
        showWhenMade([project = document.project()](const std::stop_token& stop) {
            return costBreakdownChart(outcomesOf(project, stop));
        });
    }
};

class PumpPage : public ChartPage {
public:
    explicit PumpPage(Workbench& bench) : ChartPage(bench, "pumpChart"), pumps_(new QComboBox) {
        pumps_->setAccessibleName(tr("Pump"));
        addControl(pumps_);
        connect(pumps_, &QComboBox::activated, this, &ChartPage::invalidate);
        connect(&bench.analysis(), &LiveAnalysis::changed, this, &ChartPage::invalidate);
        connect(&bench.document().selection(), &Selection::changed, this, [this] {
            const auto links = workbench().document().selection().ids(ElementKind::Link);
            if (const int row = links.size() == 1 ? pumps_->findData(toQt(links[0])) : -1; row >= 0) {
                pumps_->setCurrentIndex(row);
                invalidate();
            }
        });
    }

private:
    void refresh() override {
        const QVariant chosen = pumps_->currentData();
        pumps_->clear();
        for (const Link& link : workbench().document().network().links) {
            if (link.type == LinkType::Pump) {
                pumps_->addItem(tr("Pump %1").arg(toQt(link.id)), toQt(link.id));
            }
        }
        pumps_->setCurrentIndex(std::max(0, pumps_->findData(chosen)));
        pumps_->setEnabled(pumps_->count() > 0);
        showLoadingChart(
            [id = pumps_->currentData().toString().toStdString()](const Readings& readings, const LoadingResult&) {
                const int pump = readings.index().link(id);
                return pump == kNone ? Chart{.emptyText = tr("The network has no pump.")} : pumpChart(readings, pump);
            });
    }

    QComboBox* pumps_;
};

} // namespace

void installCharts(Workbench& workbench) {
    addChartPage(workbench, 10, QObject::tr("Search progress"), new ProgressPage(workbench));
    addChartPage(workbench, 20, QObject::tr("Pressures"), new LimitsPage(workbench, "pressureChart", pressureChart));
    addChartPage(workbench, 30, QObject::tr("Velocities"), new LimitsPage(workbench, "velocityChart", velocityChart));
    addChartPage(workbench, 40, QObject::tr("Profile"), new ProfilePage(workbench));
    addChartPage(workbench, 50, QObject::tr("Cost breakdown"), new BreakdownPage(workbench));
    addChartPage(workbench, 60, QObject::tr("Cost against head"), new HeadCostPage(workbench));
    addChartPage(workbench, 70, QObject::tr("Pump curves"), new PumpPage(workbench));
}

} // namespace pipewright
