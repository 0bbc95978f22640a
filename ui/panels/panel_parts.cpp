#include "panels/panel_parts.h"

#include "model/diagnostic.h"
#include "widgets/icons.h"
#include "widgets/plain_text.h"

#include <QAbstractItemView>
#include <QApplication>
#include <QBoxLayout>
#include <QKeyEvent>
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

Remark::Remark(Tone tone, const QString& text) : tone_(tone) {
    setTextFormat(Qt::PlainText);
    setWordWrap(true);
    setMinimumWidth(1);
    setText(text);
    setTone(tone);
    if (text.isEmpty()) {
        hide();
    }
}

void Remark::say(const QString& text) {
    setText(text);
    setVisible(!text.isEmpty());
}

void Remark::setTone(Tone tone) {
    tone_ = tone;
    const QColor colour = toneColour(tone, QApplication::palette());
    if (palette().color(QPalette::Active, QPalette::WindowText) != colour) {
        QPalette toned;
        toned.setColor(QPalette::Active, QPalette::WindowText, colour);
        toned.setColor(QPalette::Inactive, QPalette::WindowText, colour);
        setPalette(toned);
    }
}

void Remark::changeEvent(QEvent* event) {
    if (event->type() == QEvent::PaletteChange) {
        setTone(tone_);
    }
    QLabel::changeEvent(event);
}

ChoiceBox::ChoiceBox() {
    setFocusPolicy(Qt::StrongFocus);
    setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    setMinimumContentsLength(4);
    setMaxVisibleItems(20);
}

void ChoiceBox::setNames(const QStringList& names) {
    bool same = names.size() == count();
    for (int i = 0; same && i < count(); ++i) {
        same = names[i] == itemText(i);
    }
    if (!same) {
        clear();
        addItems(names);
    }
}

void ChoiceBox::showPopup() {
    view()->setMinimumWidth(view()->sizeHintForColumn(0));
    QComboBox::showPopup();
}

void ChoiceBox::wheelEvent(QWheelEvent* event) {
    event->ignore();
}

void ChoiceBox::keyPressEvent(QKeyEvent* event) {
    if (event->key() == Qt::Key_PageUp || event->key() == Qt::Key_PageDown) {
        event->ignore();
    } else {
        QComboBox::keyPressEvent(event);
    }
}

Section::Section(const QString& title, bool open)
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
    setOpen(open);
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

ScrollingPanel::ScrollingPanel(QWidget* parent) : QScrollArea(parent), column_(new QVBoxLayout) {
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

Refresher::Refresher(QWidget* view, std::function<void()> refresh)
    : QObject(view), view_(view), refresh_(std::move(refresh)) {
    view->installEventFilter(this);
}

void Refresher::request() {
    due_ = !view_->isVisible();
    if (!due_) {
        refresh_();
    }
}

bool Refresher::eventFilter(QObject* /*watched*/, QEvent* event) {
    if (event->type() == QEvent::Show && due_) {
        due_ = false;
        refresh_();
    }
    return false;
}

QToolButton* iconButton(const QString& iconName, const QString& name) {
    auto* button = new QToolButton;
    button->setIcon(icon(iconName));
    button->setIconSize({16, 16});
    button->setAutoRaise(true);
    button->setToolTip(plainToolTip(name));
    button->setAccessibleName(name);
    return button;
}

QWidget* sideBySide(std::initializer_list<QWidget*> widgets, int stretched) {
    auto* row = new QWidget;
    auto* layout = new QHBoxLayout(row);
    layout->setContentsMargins({});
    layout->setSpacing(4);
    for (QWidget* widget : widgets) {
        layout->addWidget(widget, layout->count() == stretched ? 1 : 0);
    }
    return row;
}

QString refusalOf(const std::function<void()>& action) {
    try {
        action();
    } catch (const InputError& error) {
        return QString::fromUtf8(error.what());
    }
    return {};
}

} // namespace pipewright
