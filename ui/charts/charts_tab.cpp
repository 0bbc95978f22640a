#include "charts/charts_tab.h"

#include "charts/page_list.h"
#include "workbench/workbench.h"

#include <QHBoxLayout>
#include <QMainWindow>
#include <QStackedWidget>

namespace pipewright {
namespace {

QWidget* chartsTab(Workbench& workbench) {
    if (auto* existing = workbench.window().findChild<QWidget*>("charts")) {
        return existing;
    }
    auto* tab = new QWidget(&workbench.window());
    tab->setObjectName("charts");
    auto* pages = new QStackedWidget;
    auto* titles = new PageList(*pages);
    titles->setAccessibleName(QObject::tr("Charts"));
    auto* layout = new QHBoxLayout(tab);
    layout->setContentsMargins(0, 0, 0, 0);
    layout->setSpacing(1);
    layout->addWidget(titles);
    layout->addWidget(pages, 1);
    workbench.addPanel(PanelPlace::Bottom, 20, QObject::tr("Charts"), tab);
    return tab;
}

} // namespace

void addChartPage(Workbench& workbench, int order, const QString& title, QWidget* page) {
    chartsTab(workbench)->findChild<PageList*>()->addPage(order, title, page);
}

void showChartPage(Workbench& workbench, QWidget* page) {
    QWidget* tab = chartsTab(workbench);
    tab->findChild<PageList*>()->choose(page);
    workbench.showPanel(tab);
}

} // namespace pipewright
