#pragma once

#include "widgets/tones.h"

#include <QLabel>

namespace pipewright {

/// One line in a tone that follows the palette. It ends in an ellipsis where it has too little room.
class LineLabel : public QLabel {
public:
    explicit LineLabel(const QString& name);

    void say(const QString& words, Tone tone);
    Tone tone() const { return tone_; }

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    Tone tone_ = Tone::Normal;
};

} // namespace pipewright
