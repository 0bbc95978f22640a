#include "workbench/banner.h"

#include "widgets/parts.h"
#include "widgets/plain_text.h"

#include <QEvent>
#include <QHBoxLayout>
#include <QLabel>
#include <QPainter>
#include <QToolButton>
#include <algorithm>

namespace pipewright {
namespace {

constexpr int kMostBannerLines = 6;
constexpr int kWidestBanner = 620;
constexpr int kLeastErrorMs = 1000;
constexpr int kLeastNewsMs = 4000;
constexpr int kReadingMsPerLetter = 40;

} // namespace

Banner::Banner(QWidget* parent, QWidget& floor) : QWidget(parent), floor_(floor), text_(plainParagraph()) {
    setObjectName("banner");
    text_->setObjectName("bannerText");
    text_->setTextInteractionFlags(Qt::TextSelectableByMouse);
    QToolButton* close = iconButton("close", tr("Dismiss the message"));
    close->setFocusPolicy(Qt::NoFocus);
    auto* row = new QHBoxLayout(this);
    row->setContentsMargins(18, 8, 8, 8);
    row->addWidget(text_, 1);
    row->addWidget(close, 0, Qt::AlignTop);
    connect(close, &QToolButton::clicked, this, &QWidget::hide);
    life_.setSingleShot(true);
    connect(&life_, &QTimer::timeout, this, [this] {
        if (tone_ == Tone::Normal) {
            hide();
        }
    });
    parent->installEventFilter(this);
    floor.installEventFilter(this);
    hide();
}

void Banner::present(Tone tone, const QString& message) {
    tone_ = tone;
    QStringList lines = message.split(u'\n', Qt::SkipEmptyParts);
    if (const auto more = static_cast<int>(lines.size()) - kMostBannerLines; more > 1) {
        lines = lines.mid(0, kMostBannerLines) << tr("… and %1 more.").arg(more);
    }
    text_->setText(lines.join(u'\n'));
    place();
    raise();
    show();
    update();
    life_.start(tone == Tone::Normal ? kLeastNewsMs + kReadingMsPerLetter * static_cast<int>(text_->text().size())
                                     : kLeastErrorMs);
}

void Banner::dismissStaleError() {
    if (tone_ != Tone::Normal && !life_.isActive()) {
        hide();
    }
}

void Banner::place() {
    const QSize room = parentWidget()->size();
    const int natural = text_->fontMetrics().size(0, text_->text()).width() + 72;
    const int wide = std::min({natural, kWidestBanner, room.width() - 24});
    const int high = heightForWidth(wide);
    const int foot = floor_.isVisible() ? floor_.height() : room.height();
    setGeometry((room.width() - wide) / 2, foot - high - 14, wide, high);
}

bool Banner::eventFilter(QObject* /*watched*/, QEvent* event) {
    if (event->type() == QEvent::Resize) {
        place();
    }
    return false;
}

void Banner::paintEvent(QPaintEvent* /*event*/) {
    const bool isNews = tone_ == Tone::Normal;
    const QColor tone = isNews ? palette().color(QPalette::Highlight) : toneColour(tone_, palette());
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(isNews ? palette().color(QPalette::Mid) : tone);
    painter.setBrush(palette().window());
    painter.drawRoundedRect(QRectF(rect()).adjusted(0.5, 0.5, -0.5, -0.5), 7, 7);
    painter.setPen(Qt::NoPen);
    painter.setBrush(tone);
    painter.drawRoundedRect(QRectF(7, 9, 3, height() - 18), 1.5, 1.5);
}

} // namespace pipewright
