#pragma once

#include "canvas/map_content.h"

#include <QTimer>

namespace pipewright {

class Canvas;
class Document;
class EmergencyStudies;

/// Keeps a canvas showing the document and its live analysis, and says so when the two do not match.
class CanvasFeed : public QObject {
    Q_OBJECT

public:
    CanvasFeed(Document& document, LiveAnalysis& analysis, EmergencyStudies& studies, Canvas& canvas,
               QObject* parent = nullptr);

private:
    void show();
    void showBadge();

    Document& document_;
    LiveAnalysis& analysis_;
    EmergencyStudies& studies_;
    Canvas& canvas_;
    /// It stays on the map while the next is solved, so that colours do not flicker with each edit.
    MapContent latest_;
    /// The document as it was last shown. If the canvas draws something else, that is a tool's draft of it.
    std::shared_ptr<const Scenario> fed_;
    /// Runs from when the results fall behind. A wait shorter than this is not worth a word.
    QTimer patience_;
    bool waiting_ = false;
};

} // namespace pipewright
