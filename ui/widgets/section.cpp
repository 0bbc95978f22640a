#include "widgets/section.h"

#include "widgets/icons.h"
#include "widgets/remark.h"

#include <QBoxLayout>
#include <QPainter>
#include <QToolButton>

namespace pipewright {
namespace {

class SectionHeading : public QToolButton {
public:
    QSize sizeHint() const override { return {0, fontMetrics().height() + 10}; }

protected:
    void paintEvent(QPaintEvent* /*event*/) override {
        QPainter painter(this);
        QColor band = palette().color(hasFocus() ? QPalette::Highlight : QPalette::WindowText);
        band.setAlpha(hasFocus() ? 60 : 16);
        painter.setRenderHint(QPainter::Antialiasing);
        painter.setPen(Qt::NoPen);
        painter.setBrush(band);
        painter.drawRoundedRect(rect(), 3, 3);
        pipewright::icon(isChecked() ? "chevron-down" : "chevron-right").paint(&painter, 3, height() / 2 - 7, 14, 14);
        QFont bold = font();
        bold.setBold(true);
        painter.setFont(bold);
        painter.setPen(palette().color(QPalette::WindowText));
        painter.drawText(rect().adjusted(20, 0, 0, 0), Qt::AlignVCenter, text());
    }
};

} // namespace

Section::Section(const QString& title, Fold fold)
    : heading_(new SectionHeading), summary_(new Remark), body_(new QWidget) {
    setObjectName(title);
    heading_->setText(title);
    heading_->setCheckable(true);
    heading_->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Fixed);
    summary_->setWordWrap(false);
    summary_->setAlignment(Qt::AlignRight | Qt::AlignVCenter);
    auto* beside = new QHBoxLayout(heading_);
    beside->setContentsMargins(30 + fontMetrics().horizontalAdvance(title) * 9 / 8, 0, 6, 0);
    beside->addWidget(summary_);

    auto* inside = new QVBoxLayout(body_);
    inside->setContentsMargins(2, 4, 0, 4);
    inside->setSpacing(4);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(0);
    layout->addWidget(heading_);
    layout->addWidget(body_);
    connect(heading_, &QToolButton::toggled, this, &Section::setOpen);
    setOpen(fold == Fold::Open);
}

void Section::add(QWidget* widget) {
    body_->layout()->addWidget(widget);
}

void Section::setOpen(bool open) {
    heading_->setChecked(open);
    body_->setVisible(open);
    summary_->setVisible(!open);
}

void Section::setSummary(const QString& summary) {
    summary_->setText(summary);
}

ScrollingPanel::ScrollingPanel() : column_(new QVBoxLayout) {
    auto* content = new QWidget;
    content->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    content->setLayout(column_);
    column_->setContentsMargins(6, 6, 6, 6);
    column_->setSpacing(4);
    column_->addStretch(1);
    setWidget(content);
    setWidgetResizable(true);
    setFrameShape(QFrame::NoFrame);
    setFocusPolicy(Qt::NoFocus);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setMinimumWidth(260);
}

void ScrollingPanel::add(QWidget* widget) {
    column_->insertWidget(column_->count() - 1, widget);
}

QSize ScrollingPanel::sizeHint() const {
    return {300, 400};
}

} // namespace pipewright
