#include "workbench/banner.h"

#include "widgets/parts.h"
#include "widgets/plain_text.h"
#include "widgets/tones.h"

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
        if (!isError_) {
            hide();
        }
    });
    parent->installEventFilter(this);
    floor.installEventFilter(this);
    hide();
}

void Banner::showNews(const QString& message) {
    isError_ = false;
    present(message);
    life_.start(kLeastNewsMs + kReadingMsPerLetter * static_cast<int>(text_->text().size()));
}

void Banner::showError(const QString& message) {
    isError_ = true;
    present(message);
    life_.start(kLeastErrorMs);
}

void Banner::present(const QString& message) {
    QStringList lines = message.split(u'\n', Qt::SkipEmptyParts);
    if (const auto more = static_cast<int>(lines.size()) - kMostBannerLines; more > 1) {
        lines = lines.mid(0, kMostBannerLines) << tr("… and %1 more.").arg(more);
    }
    text_->setText(lines.join(u'\n'));
    place();
    raise();
    show();
    update();
}

void Banner::dismissStaleError() {
    if (isError_ && !life_.isActive()) {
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
    const QColor tone = isError_ ? toneColour(Tone::Error, palette()) : palette().color(QPalette::Highlight);
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(isError_ ? tone : palette().color(QPalette::Mid));
    painter.setBrush(palette().window());
    painter.drawRoundedRect(QRectF(rect()).adjusted(0.5, 0.5, -0.5, -0.5), 7, 7);
    painter.setPen(Qt::NoPen);
    painter.setBrush(tone);
    painter.drawRoundedRect(QRectF(7, 9, 3, height() - 18), 1.5, 1.5);
}

} // namespace pipewright
