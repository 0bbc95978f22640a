#include "brief/brief_section.h"
#include "design/limits/load_case.h"
#include "design/limits/loading_text.h"
#include "document/document.h"
#include "widgets/number_text.h"
#include "widgets/parts.h"
#include "widgets/refresher.h"
#include "widgets/remark.h"

#include <QPushButton>
#include <utility>

namespace pipewright {
namespace {

/// What each loading stands for, in words.
class LoadingsSection : public BriefSection {
public:
    LoadingsSection(Document& document, std::function<void()> showTable)
        : BriefSection(tr("Loadings"), Fold::Closed), document_(document), list_(new Remark(Tone::Normal)) {
        list_->setObjectName("loadingList");
        add(list_);
        QPushButton* edit = panelButton("editLoadings", tr("Edit the loadings"), std::move(showTable));
        add(edit);
        lister_ = new Refresher(edit, [this] { list(); });
    }

    void refresh() override {
        if (std::exchange(listed_, document_.snapshot()) != listed_) {
            lister_->request();
        }
        const std::size_t count = document_.brief().loadings.size();
        setSummary(count > 1 ? QString("%L1").arg(count) : QString());
    }

private:
    void list() {
        constexpr qsizetype kMostListed = 8;
        const std::vector<Loading> loadings = loadingsOf(document_.brief());
        QStringList lines;
        for (const Loading& loading : loadings) {
            if (lines.size() == kMostListed) {
                lines += tr("And %L1 more.").arg(loadings.size() - kMostListed);
                break;
            }
            lines += tr("“%1”: %2.").arg(toQt(loading.name), toQt(loadingText(document_.network(), loading)));
        }
        list_->say(lines.join(u'\n'));
    }

    Document& document_;
    Remark* list_;
    Refresher* lister_ = nullptr;
    std::shared_ptr<const Scenario> listed_;
};

} // namespace

BriefSection* makeLoadingsSection(Document& document, std::function<void()> showTable) {
    return new LoadingsSection(document, std::move(showTable));
}

} // namespace pipewright
