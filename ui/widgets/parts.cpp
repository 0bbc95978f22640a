#include "widgets/parts.h"

#include "widgets/icons.h"
#include "widgets/plain_text.h"

#include <QBoxLayout>
#include <QPushButton>
#include <QToolButton>

namespace pipewright {

QToolButton* iconButton(const QString& iconName, const QString& name) {
    auto* button = new QToolButton;
    button->setIcon(icon(iconName));
    button->setIconSize({16, 16});
    button->setAutoRaise(true);
    button->setToolTip(plainToolTip(name));
    button->setAccessibleName(name);
    return button;
}

QPushButton* panelButton(const QString& key, const QString& text, std::function<void()> clicked) {
    auto* button = new QPushButton(text);
    button->setObjectName(key);
    button->setMinimumWidth(40);
    QObject::connect(button, &QPushButton::clicked, button, std::move(clicked));
    return button;
}

QWidget* sideBySide(std::initializer_list<QWidget*> widgets, const QWidget* stretched) {
    auto* row = new QWidget;
    auto* layout = new QHBoxLayout(row);
    layout->setContentsMargins({});
    layout->setSpacing(4);
    for (QWidget* widget : widgets) {
        layout->addWidget(widget, widget == stretched ? 1 : 0);
    }
    return row;
}

void setBold(QWidget& widget) {
    QFont bold = widget.font();
    bold.setBold(true);
    widget.setFont(bold);
}

} // namespace pipewright
