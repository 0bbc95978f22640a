#pragma once

#include <QObject>
#include <functional>

class QWidget;

namespace pipewright {

/// Keeps a view up to date only while it can be seen. It belongs to the view.
class Refresher : public QObject {
public:
    Refresher(QWidget* view, std::function<void()> refresh);

    /// Refreshes now, or else when the view is next shown.
    void request();

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    QWidget* view_;
    std::function<void()> refresh_;
    bool due_ = true;
};

} // namespace pipewright
