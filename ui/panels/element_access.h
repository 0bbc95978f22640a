#pragma once

#include "panels/attributes.h"

namespace pipewright {

class Document;
class EmergencyStudies;
struct DocumentChange;

/// How panels read and change nodes and links. They share one, so that its look-ups are made once.
class ElementAccess : public QObject {
    Q_OBJECT

public:
    ElementAccess(Document& document, LiveAnalysis& analysis, EmergencyStudies& studies, QObject* parent);

    Document& document() const { return document_; }
    LiveAnalysis& analysis() const { return analysis_; }
    /// Lasts until the next changed().
    const ElementView& view() const { return *view_; }

    /// Shows on the map the fire or burst that the attribute's value comes from, if there is one and it is current.
    void showCase(const Attribute& attribute, std::size_t element);

    /// Makes one undo step of `change`, or none if it throws. A design that it touches is priced again and marked
    /// as out of date, since it is no longer what the method returned. Renamed elements stay selected.
    void edit(const QString& undoText, const std::function<void(ElementEdit&)>& change);

    /// Gives the elements the base's value of each attribute; with no attributes, all that the base has for them.
    void revert(ElementKind kind, const std::vector<std::size_t>& elements,
                const std::vector<const Attribute*>& attributes = {});

signals:
    /// `rearranged` if elements came, went, moved or changed type, so that earlier positions mean nothing.
    void changed(bool rearranged);

private:
    void follow(const DocumentChange& change);
    void followResults();
    void readResults(ElementView& view) const;

    Document& document_;
    LiveAnalysis& analysis_;
    EmergencyStudies& studies_;
    std::unique_ptr<ElementView> view_;
};

} // namespace pipewright
