#include "canvas/canvas.h"
#include "canvas/painting/measures.h"
#include "editing/starter_catalogs.h"
#include "hydraulics/moment.h"
#include "panels/lowest_pressure.h"
#include "widgets/line_label.h"
#include "widgets/number_text.h"
#include "widgets/plain_text.h"
#include "window/parts.h"
#include "workbench/panel_area.h"
#include "workbench/shell.h"

#include <QStatusBar>
#include <QToolButton>
#include <algorithm>
#include <cmath>

namespace pipewright {
namespace {

class StatusSummary : public QObject {
    Q_DECLARE_TR_FUNCTIONS(StatusSummary)

public:
    explicit StatusSummary(Shell& shell) : QObject(&shell), shell_(shell) {
        QStatusBar& bar = *shell.statusBar();
        bar.setContentsMargins(0, 0, 6, 0);
        hint_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
        bar.addWidget(hint_, 1);
        bar.insertPermanentWidget(1, place_);
        bar.addPermanentWidget(pressure_);
        bar.addPermanentWidget(cost_);
        bar.addPermanentWidget(verdict_);
        for (const PanelPlace place : {PanelPlace::Left, PanelPlace::Bottom, PanelPlace::Right}) {
            auto* button = new QToolButton;
            button->setDefaultAction(shell.panelArea(place).toggle());
            button->setAutoRaise(true);
            button->setFocusPolicy(Qt::NoFocus);
            button->setFixedSize(22, 20);
            bar.addPermanentWidget(button);
        }
        Canvas& canvas = shell.canvas();
        hint_->say(canvas.hint(), Tone::Muted);
        connect(&canvas, &Canvas::hintChanged, this, [this](const QString& hint) { hint_->say(hint, Tone::Muted); });
        connect(&canvas, &Canvas::cursorMoved, this, &StatusSummary::showPlace);
        connect(&shell.standings(), &Standings::changed, this, &StatusSummary::showResults);
    }

private:
    void showPlace(Point point) {
        const int decimals =
            std::clamp(static_cast<int>(std::ceil(std::log10(shell_.canvas().view().pixelsPerUnit))), 0, 8);
        QLocale locale;
        locale.setNumberOptions(QLocale::OmitGroupSeparator);
        place_->say(
            tr("x %1  y %2").arg(locale.toString(point.x, 'f', decimals), locale.toString(point.y, 'f', decimals)),
            Tone::Muted);
    }

    void showResults() {
        const std::shared_ptr<const Evaluation> evaluation = shell_.analysis().current();
        const Brief& brief = shell_.document().brief();
        const Standing standing = shell_.standings().active();
        const bool isStale = standing.state == VariantState::OutOfDate && !shell_.analysis().isPreviewing();
        const QString cost = usesPlaceholderPrices(brief) ? tr("Cost %1 at placeholder prices") : tr("Cost %1");
        cost_->say(standing.cost ? cost.arg(costText(standing.cost->total, brief.currency)) : QString(),
                   evaluation && !isStale ? Tone::Normal : Tone::Muted);
        cost_->setVisible(standing.cost.has_value());
        verdict_->say(standing.text(), standing.tone());
        if (evaluation) {
            showLowestPressure(*evaluation);
        } else {
            pressure_->say(pressure_->text(), Tone::Muted);
        }
    }

    void showLowestPressure(const Evaluation& evaluation) {
        const std::optional<LowestPressure> lowest = lowestPressureOf(evaluation);
        pressure_->setToolTip(lowest ? plainToolTip(lowest->sentence) : QString());
        const auto isSolved = [](const LoadingResult& loading) { return loading.state.has_value(); };
        if (const std::shared_ptr<const HydraulicState> moment = shell_.analysis().moment()) {
            showLowestOfMoment(Moment(evaluation.verification.built.network, moment.get()));
        } else if (!std::ranges::all_of(evaluation.verification.loadings, isSolved)) {
            pressure_->say(shell_.document().network().links.empty() ? QString() : tr("Not solved: see Problems"),
                           Tone::Warning);
        } else if (!lowest) {
            pressure_->say({}, Tone::Normal);
        } else {
            // The map shows one loading, and one case of it, so the figure may not be found there.
            const WorstCase& worst = *evaluation.metrics.lowestPressure;
            const bool isOnMap = worst.loading == shell_.document().activeLoading() && !worst.incident.happens();
            const QString text = tr("Lowest pressure %1").arg(lowest->figure);
            pressure_->say(isOnMap || lowest->loading.isEmpty() ? text : tr("%1 (%2)").arg(text, lowest->loading),
                           lowest->tone);
        }
    }

    void showLowestOfMoment(const Moment& moment) {
        const Network& network = shell_.document().network();
        std::optional<Extreme> lowest;
        for (std::size_t i = 0; i < network.nodes.size(); ++i) {
            if (network.nodes[i].type == NodeType::Junction) {
                keepWorst(lowest, moment.pressure(i), network.nodes[i].id, std::less());
            }
        }
        pressure_->setToolTip({});
        pressure_->say(lowest
                           ? tr("Lowest pressure at this time %1 at %2")
                                 .arg(shortQuantityText(lowest->value, Quantity::Pressure, network.settings.flowUnit),
                                      toQt(lowest->element))
                           : QString(),
                       lowest && lowest->value < 0 ? Tone::Error : Tone::Normal);
    }

    Shell& shell_;
    LineLabel* hint_ = new LineLabel("hint");
    LineLabel* place_ = new LineLabel("place");
    LineLabel* pressure_ = new LineLabel("statusPressure");
    LineLabel* cost_ = new LineLabel("statusCost");
    LineLabel* verdict_ = new LineLabel("statusVerdict");
};

} // namespace

void installStatusBar(Shell& shell) {
    new StatusSummary(shell);
}

} // namespace pipewright
