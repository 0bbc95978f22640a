#pragma once

#include "design/verdict/verdict.h"

#include <QCoreApplication>
#include <QWidget>

class QPushButton;

// What one click can do about the verdict on the active variant. Each is one undo step, and the banner says how it
// went.
namespace pipewright {

class Workbench;

/// A caution's remedy beside Accept or, once it is accepted, Withdraw. They do nothing unless the caution is current.
class CautionButtons : public QWidget {
    Q_DECLARE_TR_FUNCTIONS(CautionButtons)

public:
    explicit CautionButtons(Workbench& workbench);

    void offerFor(const Caution& caution);

private:
    void remedy();
    void toggleAcceptance();

    Workbench& workbench_;
    Caution caution_;
    QPushButton* remedy_;
    QPushButton* accept_;
};

/// Says which junctions fail without the new pipes.
QString excusableText(const std::vector<std::string>& junctions);
QPushButton* makeExcuseButton(Workbench& workbench);
/// Such as "Junction J7 is excused: 12.0 m before, and 11.4 m after."
QString excusedText(const ExcusedJunction& junction, FlowUnit unit);

} // namespace pipewright
