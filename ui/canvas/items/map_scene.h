#pragma once

#include "canvas/items/element_item.h"
#include "canvas/painting/drawn_network.h"

#include <QGraphicsScene>

namespace pipewright {

/// An item for each element of a network, in map coordinates. The scene's index finds what lies where.
/// A reach is in the pixels of the scene's one view. Of two elements that are as near, the later wins.
class MapScene : public QGraphicsScene {
public:
    explicit MapScene(QObject* parent);

    /// An element keeps its item for as long as it keeps its ID.
    void setDrawn(DrawnNetwork drawn);
    const DrawnNetwork& drawn() const { return drawn_; }

    /// The nearest within reach, or null.
    const DrawnNode* nodeNear(Point point, double reach, std::string_view except = {}) const;
    const DrawnLink* linkNear(Point point, double reach) const;
    const Note* noteAt(Point point) const;
    /// The nodes, then the links, then the notes that lie wholly inside. A note lies where its top left corner is.
    std::vector<ElementRef> elementsIn(const MapExtent& box) const;

private:
    template <class Element> void follow(ElementKind kind, const std::vector<Element>& elements);
    /// Those whose bounds come within reach of the box, by kind and position.
    std::vector<const ElementItem*> itemsNear(const MapExtent& box, double reach) const;
    const ElementItem* nearest(ElementKind kind, Point point, double reach, std::string_view except = {}) const;

    DrawnNetwork drawn_;
    std::map<ElementKind, std::vector<ElementItem*>> items_; // In the order of drawn_'s lists.
};

} // namespace pipewright
