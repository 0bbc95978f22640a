#pragma once

#include <QWidget>
#include <functional>

class QListWidget;
class QListWidgetItem;

namespace pipewright {

class DesignQueue;
class Workbench;
struct Project;

/// The variants, each with its cost and state, and the commands that change the list.
class VariantsPanel : public QWidget {
    Q_OBJECT

public:
    explicit VariantsPanel(Workbench& workbench);

private:
    void reload();
    void fill(QListWidgetItem& item, std::size_t variant) const;
    /// Makes a change as one undo step, and shows the variant that it returns.
    void change(const QString& undoText, const std::function<std::size_t(Project&)>& edit);
    void create();
    void duplicate();
    void startRenaming();
    void rename(const QListWidgetItem* item);
    void remove();
    void promote();

    Workbench& workbench_;
    DesignQueue* queue_;
    QListWidget* list_;
    QAction* remove_;
    QAction* promote_;
    QAction* designAll_;
    QAction* tryMethods_;
};

} // namespace pipewright
