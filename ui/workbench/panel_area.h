#pragma once

#include "workbench/workbench.h"

#include <QDockWidget>
#include <vector>

class QBoxLayout;
class QTabWidget;

namespace pipewright {

/// One side of the window. Its panels stack on the left, and are tabs elsewhere.
class PanelArea : public QDockWidget {
    Q_OBJECT

public:
    PanelArea(PanelPlace place, QWidget* parent);

    void add(int order, const QString& title, QWidget* panel);
    /// False if the panel is not one of its own.
    bool bringForward(QWidget* panel);

    /// The user's wish to see it, which outlasts being set aside.
    QAction* toggle() const { return toggle_; }
    void setAside(bool aside);
    /// Its width, or its height at the bottom: as the user last dragged it, and as it is when next shown.
    int preferredSize() const;
    void setPreferredSize(int pixels) { preferredSize_ = pixels; }

private:
    void refresh();

    QTabWidget* tabs_ = nullptr;
    QBoxLayout* stack_ = nullptr;
    QAction* toggle_;
    std::vector<int> orders_;
    Qt::Orientation orientation_;
    int preferredSize_ = 260;
    bool aside_ = false;
};

} // namespace pipewright
