#pragma once

#include <QComboBox>

namespace pipewright {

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

} // namespace pipewright
