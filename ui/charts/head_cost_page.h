#pragma once

#include "charts/chart_page.h"
#include "design/options.h"

#include <map>

class QComboBox;
class QPushButton;

namespace pipewright {

class LiveAnalysis;

/// Cost against a pump's head or a source's level, for every variant that leaves it open. A click on the curve designs
/// at that head and shows the design on the canvas, from where it can be kept.
class HeadCostPage : public ChartPage {
    Q_OBJECT

public:
    explicit HeadCostPage(Workbench& bench);

protected:
    void hideEvent(QHideEvent* event) override;

private:
    /// A curve holds for as long as the inputs have this fingerprint.
    using CurveKey = std::pair<std::uint64_t, ElementRef>;

    void refresh() override;
    void listHeads();
    std::optional<ElementRef> element() const;
    std::vector<std::size_t> variantsToShow(const ElementRef& open) const;
    std::shared_ptr<const DesignResult> currentResult(std::size_t variant) const;
    DesignOptions quickOptions() const;
    void trace();
    void pick(int series, int point);
    void keep();
    void dropPick();

    LiveAnalysis& analysis_; // A closing window hides the page when it can no longer be asked for this.
    QComboBox* heads_;
    QPushButton* trace_;
    QPushButton* keep_;
    std::vector<ElementRef> elements_; // Those of heads_.
    std::vector<std::size_t> shown_;   // The variant of each curve.
    std::map<CurveKey, std::vector<CostAtHead>> traced_;
    std::optional<double> pickedHead_;
    std::optional<DesignResult> picked_;
    Job tracing_;
    Job picking_;
};

} // namespace pipewright
