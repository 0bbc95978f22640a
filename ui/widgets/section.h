#pragma once

#include <QScrollArea>

class QLabel;
class QToolButton;
class QVBoxLayout;

namespace pipewright {

enum class Fold { Open, Closed };

/// A heading that folds away what is under it.
class Section : public QWidget {
public:
    Section(const QString& title, Fold fold);

    void add(QWidget* widget);
    void setOpen(bool open);
    /// A few words beside the heading, to tell what a folded section holds.
    void setSummary(const QString& summary);

private:
    QToolButton* heading_;
    QLabel* summary_;
    QWidget* body_;
};

/// A column of widgets that scrolls, and never sideways.
class ScrollingPanel : public QScrollArea {
public:
    ScrollingPanel();

    void add(QWidget* widget);
    QSize sizeHint() const override;

private:
    QVBoxLayout* column_;
};

} // namespace pipewright
