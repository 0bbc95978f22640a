#include "panels/case_plate.h"

#include "canvas/canvas.h"
#include "canvas/case_text.h"
#include "canvas/painting/layers.h"
#include "document/document.h"
#include "jobs/emergency_studies.h"
#include "widgets/plain_text.h"
#include "workbench/workbench.h"

#include <QEvent>
#include <QHBoxLayout>
#include <QLabel>
#include <QPainter>
#include <QToolButton>
#include <algorithm>

namespace pipewright {

CasePlate::CasePlate(Workbench& workbench)
    : QWidget(&workbench.canvas()), workbench_(workbench), text_(plainParagraph()), back_(new QToolButton) {
    setObjectName("casePlate");
    setAttribute(Qt::WA_NoMousePropagation);
    text_->setObjectName("shownCase");
    back_->setObjectName("leaveCase");
    back_->setText(tr("Back"));
    back_->setToolTip(tr("Stop showing this case (Esc)"));
    back_->setFocusPolicy(Qt::NoFocus);
    auto* row = new QHBoxLayout(this);
    row->setContentsMargins(9, 4, 7, 4);
    row->addWidget(text_, 1);
    row->addWidget(back_);
    Canvas& canvas = workbench.canvas();
    EmergencyStudies& studies = workbench.emergencies();
    connect(back_, &QToolButton::clicked, &studies, &EmergencyStudies::leaveCase);
    connect(&canvas, &Canvas::escaped, &studies, &EmergencyStudies::leaveCase);
    connect(&workbench.analysis(), &LiveAnalysis::changed, this, &CasePlate::refresh);
    connect(&studies, &EmergencyStudies::changed, this, &CasePlate::refresh);
    connect(&workbench.document(), &Document::changed, this, &CasePlate::refresh);
    connect(&canvas, &Canvas::badgeChanged, this, &CasePlate::place);
    connect(&canvas, &Canvas::hintChanged, this, &CasePlate::place);
    canvas.installEventFilter(this);
    hide();
}

// What a study has to say of the chosen case, if it is one of its own.
QString CasePlate::findingOfCase() const {
    const MapContent& content = workbench_.canvas().content();
    const Verification& verification = content.evaluation->verification;
    const Incident& shown = verification.loadings[content.loading].shown;
    if (const auto fires = workbench_.emergencies().fires(); fires && fires->loading == content.loading) {
        const auto fire = std::ranges::find(fires->junctions, shown, &AvailableFireFlow::incident);
        if (fire != fires->junctions.end()) {
            return fireFlowText(*fire, *fires, verification.built.network);
        }
    }
    if (const auto bursts = workbench_.emergencies().bursts(); bursts && bursts->loading == content.loading) {
        const auto loss = std::ranges::find(bursts->pipes, shown, &BurstLoss::incident);
        if (loss != bursts->pipes.end()) {
            return burstLossText(*loss, *bursts, verification.built.network);
        }
    }
    return {};
}

// It goes by what the canvas draws, which may be of earlier inputs.
void CasePlate::refresh() {
    const MapContent& content = workbench_.canvas().content();
    QString text = content.evaluation && !content.moment ? shownCaseText(*content.evaluation, content.loading) : "";
    if (!text.isEmpty()) {
        const bool isChosen = content.evaluation->isChosen(content.loading);
        if (const QString finding = isChosen ? findingOfCase() : ""; !finding.isEmpty()) {
            text += '\n' + finding;
        }
        text_->setText(text);
        back_->setVisible(isChosen);
        place();
    }
    setVisible(!text.isEmpty());
}

void CasePlate::place() {
    constexpr int kCorner = 10;
    constexpr int kUnderBadge = 40;
    constexpr int kLegendRoom = 230;
    const Canvas& canvas = workbench_.canvas();
    const int natural = text_->fontMetrics().size(0, text_->text()).width() + 20 +
                        (back_->isHidden() ? 0 : back_->sizeHint().width() + 8);
    const int wide = std::min(natural, std::max(canvas.width() - kLegendRoom, canvas.width() / 2));
    setGeometry(kCorner, canvas.badge().isEmpty() && !canvas.isPicking() ? kCorner : kUnderBadge, wide,
                layout()->totalHeightForWidth(wide));
}

bool CasePlate::eventFilter(QObject* /*watched*/, QEvent* event) {
    if (event->type() == QEvent::Resize) {
        place();
    }
    return false;
}

void CasePlate::paintEvent(QPaintEvent* /*event*/) {
    const MapTheme& theme = workbench_.canvas().theme();
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(theme.incident);
    painter.setBrush(withAlpha(theme.paper, 244));
    painter.drawRoundedRect(QRectF(rect()).adjusted(0.5, 0.5, -0.5, -0.5), 6, 6);
}

} // namespace pipewright
