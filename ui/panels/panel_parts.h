#pragma once

#include "widgets/tones.h"

#include <QComboBox>
#include <QLabel>
#include <QScrollArea>
#include <functional>

class QToolButton;
class QVBoxLayout;

// The small widgets that panels are made of.
namespace pipewright {

/// A plain paragraph in a tone that follows the palette. It takes no room while it is empty.
class Remark : public QLabel {
public:
    explicit Remark(Tone tone = Tone::Muted, const QString& text = {});

    void say(const QString& text);
    void setTone(Tone tone);

protected:
    void changeEvent(QEvent* event) override;

private:
    Tone tone_;
};

/// A combo box that fits a narrow panel, and leaves the wheel and the page keys to the panel.
class ChoiceBox : public QComboBox {
public:
    ChoiceBox();

    /// Replaces the items only if they differ, so that an open list stays as it is.
    void setNames(const QStringList& names);
    void showPopup() override;

protected:
    void wheelEvent(QWheelEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
};

/// A heading that folds away what is under it.
class Section : public QWidget {
public:
    Section(const QString& title, bool open);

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
    explicit ScrollingPanel(QWidget* parent = nullptr);

    void add(QWidget* widget);
    QSize sizeHint() const override;

private:
    QVBoxLayout* column_;
};

/// Keeps a view up to date only while it can be seen. It belongs to the view.
class Refresher : public QObject {
public:
    Refresher(QWidget* view, std::function<void()> refresh);

    /// Refreshes now, or else when the view is next shown.
    void request();

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    QWidget* view_;
    std::function<void()> refresh_;
    bool due_ = true;
};

/// A flat button with one of the project's icons. `name` is its tooltip and accessible name.
QToolButton* iconButton(const QString& iconName, const QString& name);

/// Widgets side by side. The one at `stretched` takes the spare width.
QWidget* sideBySide(std::initializer_list<QWidget*> widgets, int stretched = -1);

/// Runs `action`. Returns the message of the InputError that it throws, or nothing.
QString refusalOf(const std::function<void()>& action);

} // namespace pipewright
