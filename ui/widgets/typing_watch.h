#pragma once

#include <QObject>
#include <functional>

class QWidget;

namespace pipewright {

/// Calls `commit` when the user turns from an editor to anything else. Losing the focus is not enough for that, as
/// shortcuts, menus, toolbar buttons and closing the window leave it where it is.
/// Make it a member of the editor's class, so that it is gone before the dying editor loses the focus.
class TypingWatch : public QObject {
public:
    /// A click within `area`, which is the editor or holds it, is part of the typing.
    TypingWatch(QWidget& editor, const QWidget& area, std::function<void()> commit);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    bool isInArea(const QObject* object) const;

    const QWidget& editor_;
    const QWidget& area_;
    std::function<void()> commit_;
};

/// Has the watch of the focused editor commit, for a command that may have come by neither key nor click.
void commitTyping();

} // namespace pipewright
