#include "charts/charts_tab.h"

#include "workbench/workbench.h"

#include <QHBoxLayout>
#include <QListWidget>
#include <QMainWindow>
#include <QScrollBar>
#include <QStackedWidget>

namespace pipewright {
namespace {

QWidget* chartsTab(Workbench& workbench) {
    if (auto* existing = workbench.window().findChild<QWidget*>("charts")) {
        return existing;
    }
    auto* tab = new QWidget(&workbench.window());
    tab->setObjectName("charts");
    auto* titles = new QListWidget;
    titles->setObjectName("chartTitles");
    titles->setAccessibleName(QObject::tr("Charts"));
    titles->setFrameShape(QFrame::NoFrame);
    titles->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    titles->setSpacing(1);
    auto* pages = new QStackedWidget;
    pages->setObjectName("chartPages");
    QObject::connect(titles, &QListWidget::currentRowChanged, pages, &QStackedWidget::setCurrentIndex);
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
    const QWidget* tab = chartsTab(workbench);
    auto* titles = tab->findChild<QListWidget*>("chartTitles");
    int row = 0;
    while (row < titles->count() && titles->item(row)->data(Qt::UserRole).toInt() <= order) {
        ++row;
    }
    tab->findChild<QStackedWidget*>("chartPages")->insertWidget(row, page);
    titles->insertItem(row, title);
    titles->item(row)->setData(Qt::UserRole, order);
    titles->setFixedWidth(titles->sizeHintForColumn(0) + titles->verticalScrollBar()->sizeHint().width() + 12);
    titles->setCurrentRow(0);
}

void showChartPage(Workbench& workbench, QWidget* page) {
    QWidget* tab = chartsTab(workbench);
    const int row = tab->findChild<QStackedWidget*>("chartPages")->indexOf(page);
    tab->findChild<QListWidget*>("chartTitles")->setCurrentRow(row);
    workbench.showPanel(tab);
}

} // namespace pipewright
