#pragma once

#include "widgets/tones.h"

#include <QLabel>

namespace pipewright {

/// A plain paragraph in a tone that follows the palette. It takes no room while it is empty.
class Remark : public QLabel {
public:
    explicit Remark(Tone tone = Tone::Muted, const QString& text = {});

    void say(const QString& text);
    void say(Tone tone, const QString& text);
    void setTone(Tone tone);
    Tone tone() const { return tone_; }

protected:
    void changeEvent(QEvent* event) override;

private:
    Tone tone_;
};

} // namespace pipewright
