#include "widgets/choice_box.h"

#include <QAbstractItemView>
#include <QKeyEvent>

namespace pipewright {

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

} // namespace pipewright
