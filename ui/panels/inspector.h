#pragma once

#include "panels/attributes.h"
#include "widgets/section.h"

class QToolButton;

namespace pipewright {

class ChoiceBox;
class ElementAccess;
class ElementPage;
class NotePage;
class Refresher;
class Remark;

/// Shows and edits the selection. Where that holds several types, a chooser picks the type that is shown.
class Inspector : public ScrollingPanel {
    Q_OBJECT

public:
    explicit Inspector(ElementAccess& access);

    /// Adds a tool under the results, which is shown for the types that it `suits`.
    void addTool(QWidget* tool, std::vector<ElementType> suits);
    /// Shows the selected elements of this type. False if there are none.
    bool showType(ElementType type);
    /// Puts the cursor in the field that is most likely wanted, and returns it. Null if there is none.
    QWidget* focusStartField();

protected:
    void keyPressEvent(QKeyEvent* event) override;

private:
    QWidget* makeHeader();
    void followSelection();
    void refresh();
    void showHeader();
    void showDifferenceFromBase();
    /// Selects the next or the previous element of the type.
    void step(int direction);
    ElementPage& page() const;

    ElementAccess& access_;
    Refresher* refresher_;
    std::vector<ElementRef> selected_; // Lags the selection until what is being typed has been committed.
    ElementType type_ = ElementType::Junction;
    ElementType preferred_ = ElementType::Junction; // Of a mixed selection: the type that the user last asked for.
    std::map<ElementType, std::vector<std::size_t>> byType_; // The positions of the selected nodes and links.
    std::vector<std::size_t> elements_;                      // Those of type_.

    Remark* title_ = nullptr;
    ChoiceBox* typeBox_ = nullptr;
    QToolButton* revert_ = nullptr;
    QToolButton* previous_ = nullptr;
    QToolButton* next_ = nullptr;
    Remark* remark_;
    std::map<ElementType, ElementPage*> pages_;
    NotePage* notes_;
    std::vector<std::pair<QWidget*, std::vector<ElementType>>> tools_;
};

} // namespace pipewright
