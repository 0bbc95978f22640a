#include "charts/page_list.h"

#include <QScrollBar>
#include <QStackedWidget>

namespace pipewright {

PageList::PageList(QStackedWidget& pages) : pages_(pages) {
    setFrameShape(QFrame::NoFrame);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setSpacing(1);
    connect(this, &QListWidget::currentRowChanged, &pages, &QStackedWidget::setCurrentIndex);
}

void PageList::addPage(int order, const QString& title, QWidget* page) {
    int row = 0;
    while (row < count() && item(row)->data(Qt::UserRole).toInt() <= order) {
        ++row;
    }
    pages_.insertWidget(row, page);
    insertItem(row, title);
    item(row)->setData(Qt::UserRole, order);
    setFixedWidth(sizeHintForColumn(0) + verticalScrollBar()->sizeHint().width() + 6);
    setCurrentRow(0);
}

void PageList::choose(QWidget* page) {
    setCurrentRow(pages_.indexOf(page));
}

QItemSelectionModel::SelectionFlags PageList::selectionCommand(const QModelIndex& index,
                                                               const QEvent* /*event*/) const {
    return index.isValid() ? QItemSelectionModel::ClearAndSelect : QItemSelectionModel::NoUpdate;
}

} // namespace pipewright
