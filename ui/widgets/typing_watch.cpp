#include "widgets/typing_watch.h"

#include <QApplication>
#include <QWidget>

namespace pipewright {
namespace {

const auto kCommitRequest = static_cast<QEvent::Type>(QEvent::registerEventType());

} // namespace

TypingWatch::TypingWatch(QWidget& editor, const QWidget& area, std::function<void()> commit)
    : editor_(editor), area_(area), commit_(std::move(commit)) {
    editor.installEventFilter(this);
}

bool TypingWatch::isInArea(const QObject* object) const {
    // Unlike QWidget::isAncestorOf(), this counts the editor's context menu.
    while (object && object != &area_) {
        object = object->parent();
    }
    return object != nullptr;
}

bool TypingWatch::eventFilter(QObject* watched, QEvent* event) {
    const QEvent::Type type = event->type();
    if (watched == &editor_ && type == QEvent::FocusIn) {
        qApp->installEventFilter(this);
    } else if (watched == &editor_ && type == QEvent::FocusOut && !isInArea(QApplication::activePopupWidget())) {
        qApp->removeEventFilter(this);
        commit_();
    } else if (type == QEvent::Shortcut || type == kCommitRequest ||
               (type == QEvent::Close && watched == editor_.window()) ||
               (type == QEvent::MouseButtonPress && watched->isWidgetType() && !isInArea(watched))) {
        commit_();
    }
    return false;
}

void commitTyping() {
    if (QWidget* focused = QApplication::focusWidget()) {
        QEvent request(kCommitRequest);
        QCoreApplication::sendEvent(focused, &request);
    }
}

} // namespace pipewright
