#pragma once

#include <QListWidget>

class QStackedWidget;

namespace pipewright {

/// The titles of a stack's pages, as wide as the longest. One of them is always chosen.
class PageList : public QListWidget {
    Q_OBJECT

public:
    explicit PageList(QStackedWidget& pages);

    /// Lower `order` comes first. The first page is then shown.
    void addPage(int order, const QString& title, QWidget* page);
    void choose(QWidget* page);

protected:
    QItemSelectionModel::SelectionFlags selectionCommand(const QModelIndex& index, const QEvent* event) const override;

private:
    QStackedWidget& pages_;
};

} // namespace pipewright
