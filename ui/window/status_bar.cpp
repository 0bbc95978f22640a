#include "canvas/canvas.h"
#include "canvas/painting/drawn_network.h"
#include "canvas/painting/measures.h"
#include "editing/starter.h"
#include "editing/starter_catalogs.h"
#include "hydraulics/moment.h"
#include "widgets/number_text.h"
#include "widgets/tones.h"
#include "window/parts.h"
#include "workbench/panel_area.h"
#include "workbench/shell.h"

#include <QLabel>
#include <QPainter>
#include <QStatusBar>
#include <QToolButton>
#include <algorithm>
#include <cmath>

namespace pipewright {
namespace {

/// One line in a tone that follows the palette. It ends in an ellipsis where it has too little room.
class StatusLabel : public QLabel {
public:
    explicit StatusLabel(const QString& name) {
        setObjectName(name);
        setTextFormat(Qt::PlainText);
        setContentsMargins(8, 0, 8, 0);
        setMinimumWidth(1);
    }

    void say(const QString& words, Tone tone) {
        tone_ = tone;
        setText(words);
        update();
    }

protected:
    void paintEvent(QPaintEvent* /*event*/) override {
        QPainter painter(this);
        painter.setPen(toneColour(tone_, palette()));
        painter.drawText(contentsRect(), Qt::AlignVCenter,
                         fontMetrics().elidedText(text(), Qt::ElideRight, contentsRect().width() + 1));
    }

private:
    Tone tone_ = Tone::Normal;
};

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
        connect(&shell.analysis(), &LiveAnalysis::changed, this, &StatusSummary::showResults);
        connect(&shell.document(), &Document::changed, this, &StatusSummary::showResults);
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
        if (const std::shared_ptr<const Evaluation> evaluation = shell_.analysis().current()) {
            showCost(evaluation->verification);
            showLowestPressure(evaluation->verification.built.network);
        } else {
            cost_->say(cost_->text(), Tone::Muted);
            pressure_->say(pressure_->text(), Tone::Muted);
        }
    }

    void showCost(const Verification& verification) {
        const Document& document = shell_.document();
        const bool isPreview = shell_.analysis().isPreviewing();
        if (!document.result() && !isPreview) {
            cost_->say(tr("Not designed"), Tone::Muted);
            return;
        }
        const bool isOutOfDate = !isPreview && document.isOutOfDate(document.activeVariant());
        const Cost& cost = isOutOfDate ? document.result()->cost : verification.cost;
        const QString text = tr("Cost %1").arg(costText(cost.total, document.brief().currency));
        if (isOutOfDate) {
            cost_->say(tr("%1, out of date").arg(text), Tone::Warning);
        } else if (!verification.feasible()) {
            cost_->say(tr("%1, breaks the limits").arg(text), Tone::Error);
        } else {
            cost_->say(usesPlaceholderPrices(document.brief()) ? tr("%1 at placeholder prices").arg(text) : text,
                       Tone::Normal);
        }
    }

    void showLowestPressure(const Network& built) {
        const HydraulicState* state = shell_.analysis().state();
        const Network& network = shell_.document().network();
        const Node* lowest = nullptr;
        double pressure = 0;
        for (std::size_t i = 0; state != nullptr && i < network.nodes.size(); ++i) {
            const double own = Moment(built, state).pressure(i).value_or(kNoValue);
            if (network.nodes[i].type == NodeType::Junction && std::isfinite(own) &&
                (lowest == nullptr || own < pressure)) {
                lowest = &network.nodes[i];
                pressure = own;
            }
        }
        if (lowest == nullptr) {
            const bool failed = state == nullptr && !network.links.empty();
            pressure_->say(failed ? tr("Not solved: see Problems") : QString(), Tone::Warning);
            return;
        }
        const LoadingResult* loading = shell_.analysis().moment() ? nullptr : shell_.analysis().loading();
        const auto isLow = [lowest](const LimitCheck& check) {
            return check.kind == LimitKind::MinPressure && check.element.id == lowest->id;
        };
        const bool tooLow = pressure < 0 || (loading != nullptr && std::ranges::any_of(loading->violations, isLow));
        pressure_->say(
            tr("Lowest pressure %1 at %2")
                .arg(shortQuantityText(pressure, Quantity::Pressure, network.settings.flowUnit), toQt(lowest->id)),
            tooLow ? Tone::Error : Tone::Normal);
    }

    Shell& shell_;
    StatusLabel* hint_ = new StatusLabel("hint");
    StatusLabel* place_ = new StatusLabel("place");
    StatusLabel* pressure_ = new StatusLabel("statusPressure");
    StatusLabel* cost_ = new StatusLabel("statusCost");
};

} // namespace

void installStatusBar(Shell& shell) {
    new StatusSummary(shell);
}

} // namespace pipewright
