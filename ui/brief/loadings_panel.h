#pragma once

#include <QCoreApplication>
#include <QWidget>
#include <array>

class QMenu;
class QPushButton;
class QToolButton;

namespace pipewright {

class Document;
class GridView;
class JunctionTable;
class LineLabel;
class LoadingModel;
class Remark;
enum class ElementType;
struct Loading;
struct Scenario;

/// The table of loadings. Its current row is the loading that the window shows.
class LoadingsPanel : public QWidget {
    Q_DECLARE_TR_FUNCTIONS(LoadingsPanel)

public:
    explicit LoadingsPanel(Document& document);

private:
    QWidget* makeBar();
    void offer(QMenu& menu, const QString& key, const QString& text, std::function<void()> run);
    QMenu* makeAddMenu();
    QMenu* makeSelectionMenu();
    QWidget* makeJunctionTables();
    void refresh();
    void fitColumns();
    Loading shown() const;
    void add(const std::function<void(Scenario&)>& addition);
    void addFire(const std::vector<std::string>& junctions);
    void addBurst(const std::vector<std::string>& pipes);
    void remove();
    /// Throws an InputError that says `lacking` if none of these types is selected.
    std::vector<std::string> selected(const std::vector<ElementType>& types, const QString& lacking) const;
    void list(std::string_view column, const std::vector<std::string>& ids);

    Document& document_;
    LoadingModel* model_;
    Remark* errors_;
    GridView* grid_;
    LineLabel* meaning_;
    QToolButton* remove_ = nullptr;
    QPushButton* byJunction_ = nullptr;
    std::array<JunctionTable*, 2> junctionTables_;
    bool isRefreshing_ = false;
};

} // namespace pipewright
