#include "widgets/refresher.h"

#include <QEvent>
#include <QWidget>

namespace pipewright {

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

} // namespace pipewright
