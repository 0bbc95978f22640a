#pragma once

#include "model/diagnostic.h"

#include <QWidget>

namespace pipewright {

class Document;
class LinesEdit;
class Remark;

/// The inspector's body for notes.
class NotePage : public QWidget {
    Q_OBJECT

public:
    explicit NotePage(Document& document);

    /// Shows the notes among `elements`, and hides if there are none.
    void showNotes(const std::vector<ElementRef>& elements);
    LinesEdit& field() const { return *field_; }

private:
    void showHint();
    void enter(const QString& text);

    Document& document_;
    std::vector<ElementRef> elements_;
    LinesEdit* field_;
    Remark* hint_;
};

} // namespace pipewright
