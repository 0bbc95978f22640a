#include "design/limits/load_case.h"
#include "design/limits/loading_text.h"
#include "widgets/choice_box.h"
#include "widgets/line_label.h"
#include "widgets/number_text.h"
#include "widgets/plain_text.h"
#include "window/parts.h"
#include "workbench/shell.h"

#include <QBoxLayout>
#include <QStyledItemDelegate>
#include <QWidgetAction>
#include <algorithm>

namespace pipewright {
namespace {

/// The list gives each name its demand and total, for which the closed box has no room.
class LoadingChoiceDelegate : public QStyledItemDelegate {
public:
    LoadingChoiceDelegate(Document& document, QObject* parent) : QStyledItemDelegate(parent), document_(document) {}

    QSize sizeHint(const QStyleOptionViewItem& option, const QModelIndex& index) const override {
        return QStyledItemDelegate::sizeHint(option, index).grownBy({0, 3, 0, 3});
    }

protected:
    void initStyleOption(QStyleOptionViewItem* option, const QModelIndex& index) const override {
        QStyledItemDelegate::initStyleOption(option, index);
        if (const std::vector<Loading>& loadings = document_.brief().loadings; index.row() < std::ssize(loadings)) {
            option->text =
                Shell::tr(" %1: %2 ").arg(option->text, toQt(loadingText(document_.network(), loadings[index.row()])));
        }
    }

private:
    Document& document_;
};

/// The demand over its total, in two small lines, so that both fit beside the chooser on a small screen.
class LoadingMeaning : public QWidget {
public:
    LoadingMeaning() {
        QFont small = font();
        small.setPointSizeF(small.pointSizeF() * 0.85);
        auto* column = new QVBoxLayout(this);
        column->setContentsMargins({});
        column->setSpacing(0);
        for (LineLabel* line : {demand_, total_}) {
            line->setFont(small);
            line->setContentsMargins(4, 0, 4, 0);
            column->addWidget(line);
        }
    }

    /// Finding the peak takes every pattern step of every junction, so a worker does it.
    void describe(std::shared_ptr<const Scenario> scenario, std::size_t loading) {
        job_.start(
            [scenario = std::move(scenario), loading](const JobContext&) { return wordsFor(*scenario, loading); },
            [this](const Words& words) {
                demand_->say(words.demand, Tone::Muted);
                total_->say(words.whole.mid(words.demand.size()).section(u' ', 1), Tone::Muted);
                setToolTip(plainToolTip(words.whole));
            });
    }

private:
    struct Words {
        QString demand;
        QString whole; // It begins with the demand.
    };

    /// A first sketch has no demand to speak of.
    static Words wordsFor(const Scenario& scenario, std::size_t shown) {
        const Network& network = scenario.network;
        const std::vector<Loading> loadings = loadingsOf(scenario.brief);
        if (std::ranges::none_of(loadings, [&](const Loading& each) { return totalDemand(network, each) > 0; })) {
            return {};
        }
        return {toQt(demandText(network, loadings.at(shown))), toQt(loadingText(network, loadings.at(shown)))};
    }

    Job job_;
    LineLabel* demand_ = new LineLabel("shownDemand");
    LineLabel* total_ = new LineLabel("shownTotal");
};

QAction* addToLoadingPlace(Shell& shell, QWidget* widget) {
    auto* action = new QWidgetAction(&shell);
    action->setDefaultWidget(widget);
    shell.addToToolbar(ToolbarPlace::Loading, action);
    return action;
}

} // namespace

void installLoadingChooser(Shell& shell) {
    Document& document = shell.document();
    auto* chooser = new ChoiceBox;
    chooser->setObjectName("loadingChooser");
    chooser->setAccessibleName(Shell::tr("Loading"));
    chooser->setToolTip(Shell::tr("The loading whose results are shown"));
    chooser->setMinimumContentsLength(12);
    chooser->setItemDelegate(new LoadingChoiceDelegate(document, chooser));
    QAction* choice = addToLoadingPlace(shell, chooser);
    auto* meaning = new LoadingMeaning;
    addToLoadingPlace(shell, meaning);

    const auto refresh = [&document, chooser, choice, meaning] {
        const std::vector<Loading> loadings = loadingsOf(document.brief());
        QStringList names;
        for (const Loading& loading : loadings) {
            names += toQt(loading.name);
        }
        chooser->setNames(names);
        chooser->setCurrentIndex(static_cast<int>(document.activeLoading()));
        choice->setVisible(loadings.size() > 1 && !document.network().links.empty());
        meaning->describe(document.snapshot(), document.activeLoading());
    };
    QObject::connect(&document, &Document::changed, chooser, [refresh](const DocumentChange& change) {
        if (change.replaced || change.loading || !change.edit.empty()) {
            refresh();
        }
    });
    QObject::connect(chooser, &QComboBox::activated, &document,
                     [&document](int loading) { document.setActiveLoading(loading); });
    refresh();
}

} // namespace pipewright
