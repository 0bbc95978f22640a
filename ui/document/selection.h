#pragma once

#include "model/diagnostic.h"

#include <QObject>
#include <set>

namespace pipewright {

/// The one selection that canvas, tables, charts and problems share.
class Selection : public QObject {
    Q_OBJECT

public:
    using QObject::QObject;

    /// In the order in which they were picked.
    const std::vector<ElementRef>& elements() const { return elements_; }
    std::vector<std::string> ids(ElementKind kind) const;
    bool contains(const ElementRef& element) const { return lookUp_.contains(element); }

    void set(std::vector<ElementRef> elements);
    void toggle(const ElementRef& element);
    /// Selects the elements and asks the canvas to bring them into view.
    void reveal(std::vector<ElementRef> elements);

signals:
    void changed();
    void revealRequested();

private:
    std::vector<ElementRef> elements_;
    std::set<ElementRef> lookUp_;
};

} // namespace pipewright
