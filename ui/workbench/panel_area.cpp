#include "workbench/panel_area.h"

#include "widgets/icons.h"
#include "widgets/parts.h"
#include "widgets/plain_text.h"

#include <QAction>
#include <QBoxLayout>
#include <QLabel>
#include <QMainWindow>
#include <QScrollArea>
#include <QTabWidget>
#include <algorithm>

namespace pipewright {
namespace {

/// For object names and icons, and for the View menu.
std::pair<QString, QString> namesOf(PanelPlace place) {
    switch (place) {
    case PanelPlace::Left:
        return {"left", PanelArea::tr("&Left panels")};
    case PanelPlace::Right:
        return {"right", PanelArea::tr("&Right panels")};
    case PanelPlace::Bottom:
        break;
    }
    return {"bottom", PanelArea::tr("&Bottom panels")};
}

QWidget* underHeading(const QString& title, QWidget* panel) {
    QLabel* heading = plainLabel(title);
    setBold(*heading);
    heading->setContentsMargins(10, 8, 10, 2);
    auto* section = new QWidget;
    auto* column = new QVBoxLayout(section);
    column->setContentsMargins(0, 0, 0, 0);
    column->setSpacing(0);
    column->addWidget(heading);
    column->addWidget(panel, 1);
    return section;
}

} // namespace

PanelArea::PanelArea(PanelPlace place, QWidget* parent)
    : QDockWidget(parent), toggle_(new QAction(this)),
      orientation_(place == PanelPlace::Bottom ? Qt::Vertical : Qt::Horizontal) {
    const auto [side, text] = namesOf(place);
    setObjectName(side + "Panels");
    setFeatures(QDockWidget::NoDockWidgetFeatures);
    setTitleBarWidget(new QWidget(this));
    if (place == PanelPlace::Left) {
        auto* content = new QWidget;
        stack_ = new QVBoxLayout(content);
        stack_->setContentsMargins(0, 0, 0, 0);
        auto* scroller = new QScrollArea;
        scroller->setFrameShape(QFrame::NoFrame);
        scroller->setWidgetResizable(true);
        scroller->setWidget(content);
        setWidget(scroller);
    } else {
        tabs_ = new QTabWidget;
        tabs_->setDocumentMode(true);
        tabs_->setTabBarAutoHide(true);
        setWidget(tabs_);
    }
    toggle_->setObjectName(side + "PanelsShown");
    toggle_->setText(text);
    toggle_->setIcon(icon("panel-" + side));
    toggle_->setIconVisibleInMenu(false);
    toggle_->setCheckable(true);
    toggle_->setChecked(true);
    connect(toggle_, &QAction::toggled, this, &PanelArea::refresh);
    refresh();
}

void PanelArea::add(int order, const QString& title, QWidget* panel) {
    const auto after = std::upper_bound(orders_.begin(), orders_.end(), order);
    const auto position = static_cast<int>(after - orders_.begin());
    orders_.insert(after, order);
    if (panel->accessibleName().isEmpty()) {
        panel->setAccessibleName(title);
    }
    if (tabs_ != nullptr) {
        tabs_->insertTab(position, panel, title);
        tabs_->setCurrentIndex(0);
        connect(panel, &QWidget::windowTitleChanged, this,
                [this, panel](const QString& text) { tabs_->setTabText(tabs_->indexOf(panel), text); });
    } else {
        const bool grows = panel->sizePolicy().verticalPolicy() != QSizePolicy::Fixed;
        stack_->insertWidget(position, underHeading(title, panel), grows ? 1 : 0,
                             grows ? Qt::Alignment() : Qt::AlignTop);
    }
    refresh();
}

bool PanelArea::bringForward(QWidget* panel) {
    if (!isAncestorOf(panel)) {
        return false;
    }
    for (int i = 0; tabs_ != nullptr && i < tabs_->count(); ++i) {
        if (tabs_->widget(i)->isAncestorOf(panel)) {
            tabs_->setCurrentIndex(i);
        }
    }
    toggle_->setChecked(true);
    return true;
}

void PanelArea::setAside(bool aside) {
    aside_ = aside;
    refresh();
}

void PanelArea::refresh() {
    const bool wanted = !aside_ && !orders_.empty() && toggle_->isChecked();
    preferredSize_ = preferredSize();
    setVisible(wanted);
    if (auto* main = qobject_cast<QMainWindow*>(parentWidget()); main != nullptr && wanted) {
        main->resizeDocks({this}, {preferredSize_}, orientation_);
    }
}

int PanelArea::preferredSize() const {
    if (!isVisible()) {
        return preferredSize_;
    }
    return orientation_ == Qt::Horizontal ? width() : height();
}

} // namespace pipewright
