#pragma once

#include "io/gis/placement.h"

#include <QCoreApplication>
#include <QWidget>
#include <functional>

class QComboBox;
class QLineEdit;

namespace pipewright {

/// Says what a file's coordinates are: in its own system, the map's, a unit of length, degrees or an EPSG system.
class FrameChooser : public QWidget {
    Q_DECLARE_TR_FUNCTIONS(FrameChooser)

public:
    /// `changed` is called after each choice of the user's.
    explicit FrameChooser(const std::function<void()>& changed, QWidget* parent = nullptr);

    /// Chooses `frame`. Unless it is among the usual ones, it is offered as the file's own under `name`.
    void suggest(const SourceFrame& frame, const QString& name);
    SourceFrame frame() const;

private:
    bool wantsCode() const;

    std::vector<SourceFrame> frames_; // One for each item but the last, which asks for a code.
    QComboBox* choice_;
    QLineEdit* code_;
};

} // namespace pipewright
