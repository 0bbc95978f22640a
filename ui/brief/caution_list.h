#pragma once

#include "design/verdict/verdict.h"

#include <QCoreApplication>
#include <QWidget>

class QVBoxLayout;

namespace pipewright {

class Workbench;

/// The cautions of a verdict, each with its buttons. A click on one shows its elements on the map.
class CautionList : public QWidget {
    Q_DECLARE_TR_FUNCTIONS(CautionList)

public:
    explicit CautionList(Workbench& workbench);

    void list(const std::vector<Caution>& cautions);

private:
    class Card;

    Workbench& workbench_;
    QVBoxLayout* column_;
    std::vector<Card*> cards_;
};

} // namespace pipewright
