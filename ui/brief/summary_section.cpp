#include "brief/brief_section.h"
#include "document/document.h"
#include "editing/starter.h"
#include "editing/starter_catalogs.h"
#include "jobs/design_runner.h"
#include "panels/element_access.h"
#include "widgets/number_text.h"
#include "widgets/remark.h"
#include "workbench/workbench.h"

#include <algorithm>

namespace pipewright {
namespace {

QStringList firstOf(const std::vector<std::string>& sentences, std::size_t most) {
    QStringList lines;
    for (std::size_t i = 0; i < std::min(sentences.size(), most); ++i) {
        lines += toQt(sentences[i]);
    }
    if (sentences.size() > most) {
        lines += BriefSection::tr("And %L1 more.").arg(sentences.size() - most);
    }
    return lines;
}

/// What the design costs, how far that can be trusted, and what holds the cost up.
class SummarySection : public BriefSection {
public:
    SummarySection(Workbench& workbench, ElementAccess& access)
        : BriefSection(tr("Design"), Fold::Open), document_(access.document()), analysis_(access.analysis()),
          runner_(workbench.designRunner()), total_(new Remark(Tone::Normal)), status_(new Remark),
          placeholders_(new Remark(Tone::Warning)), diagnosis_(new Remark(Tone::Error)),
          binding_(new Remark(Tone::Normal)), bindingSection_(new Section(tr("What binds"), Fold::Closed)) {
        QFont large = total_->font();
        large.setBold(true);
        large.setPointSizeF(large.pointSizeF() * 1.4);
        total_->setFont(large);
        total_->setObjectName("totalCost");
        total_->setTextInteractionFlags(Qt::TextSelectableByMouse);
        status_->setObjectName("designStatus");
        placeholders_->setObjectName("placeholderWarning");
        diagnosis_->setObjectName("diagnosis");
        binding_->setObjectName("binding");
        auto* form = new Form;
        pipes_ = form->addReading("pipesCost", tr("Pipes"));
        pumps_ = form->addReading("pumpsCost", tr("Pumps"));
        sources_ = form->addReading("levelsCost", tr("Raising levels"));
        capital_ =
            form->addReading("capitalCost", tr("Capital, a year"), tr("The costs above, times the capital factor."));
        energy_ = form->addReading("energyCost", tr("Energy"));
        bound_ = form->addReading("lowerBound", tr("Lower bound"), tr("No design that meets the limits costs less."));
        saving_ =
            form->addReading("pressureSaving", tr("Less pressure"), tr("What a lower minimum pressure would save."));
        figures_ = form;
        bindingSection_->add(binding_);
        for (QWidget* part :
             std::initializer_list<QWidget*>{total_, status_, diagnosis_, form, placeholders_, bindingSection_}) {
            add(part);
        }
        connect(&runner_.job(), &Job::runningChanged, this, &SummarySection::refresh);
    }

    void refresh() override {
        const std::shared_ptr<const DesignResult> result = document_.result();
        const std::shared_ptr<const Evaluation> evaluation = analysis_.current();
        const bool isPreview = analysis_.isPreviewing();
        const bool isCurrent = result && !isPreview && !document_.isOutOfDate(document_.activeVariant());
        // Between an edit and its analysis, the figures stay as they were and are greyed.
        if (evaluation || (!result && !isPreview)) {
            showCost(evaluation && (result || isPreview) ? std::optional(evaluation->verification.cost) : std::nullopt);
        }
        total_->setTone(evaluation && (isCurrent || isPreview) ? Tone::Normal : Tone::Muted);
        showStatus(result.get(), evaluation.get(), isCurrent);
        showInsight(isCurrent ? *result : DesignResult{});
        figures_->setVisible(result || isPreview);
        placeholders_->say(usesPlaceholderPrices(document_.brief())
                               ? tr("Prices are placeholders: put in your own under Catalogs.")
                               : QString());
        setSummary(total_->text());
    }

private:
    QString money(double cost) const { return costText(cost, document_.brief().currency); }

    void showCost(const std::optional<Cost>& known) {
        const Cost cost = known.value_or(Cost{});
        const double factor = document_.brief().capitalFactor;
        const bool hasParts = cost.total != cost.pipes;
        const auto showPart = [&](FormReading* reading, double part) {
            reading->show(hasParts && part != 0 ? money(part) : QString());
        };
        const QString total = factor == 1 ? money(cost.total) : tr("%1 a year").arg(money(cost.total));
        total_->say(known ? total : QString());
        showPart(pipes_, cost.pipes);
        showPart(pumps_, cost.pumps);
        showPart(sources_, cost.sources);
        showPart(capital_, factor == 1 ? 0 : cost.total - cost.energy);
        showPart(energy_, cost.energy);
    }

    void showStatus(const DesignResult* result, const Evaluation* evaluation, bool isCurrent) {
        if (runner_.isDesigning(document_.activeVariant())) {
            status_->say(Tone::Muted,
                         analysis_.isPreviewing() ? tr("Designing. This is the best so far.") : tr("Designing…"));
        } else if (analysis_.isPreviewing()) {
            status_->say(Tone::Muted, tr("A preview, which the project does not hold."));
        } else if (!result) {
            status_->say(Tone::Muted, tr("Not designed yet. Press Design (F5)."));
        } else if (isCurrent) {
            showVerdict(*result);
        } else if (!evaluation) {
            status_->say(Tone::Warning,
                         status_->text().isEmpty() || wasCurrent_ ? tr("Out of date.") : status_->text());
        } else if (!evaluation->verification.complete) {
            status_->say(Tone::Warning,
                         tr("Out of date, and the cost leaves out what is not designed. Press Design (F5)."));
        } else if (evaluation->verification.meetsLimits()) {
            status_->say(Tone::Warning,
                         tr("Out of date. It meets the limits, but Design (F5) may find a cheaper one."));
        } else {
            status_->say(Tone::Error, tr("Out of date, and it breaks the limits. Press Design (F5)."));
        }
        wasCurrent_ = isCurrent;
    }

    void showVerdict(const DesignResult& result) {
        switch (result.status) {
        case DesignStatus::Optimal:
            status_->say(Tone::Good, tr("Optimal: nothing cheaper meets the limits."));
            break;
        case DesignStatus::Feasible:
            status_->say(Tone::Good, result.stopReason == StopReason::Cancelled
                                         ? tr("Best found before Stop. It meets the limits.")
                                         : tr("Best found. It meets the limits."));
            break;
        case DesignStatus::Infeasible:
            status_->say(Tone::Error, tr("No design can meet the limits. This is the nearest."));
            break;
        case DesignStatus::NotFound:
            status_->say(Tone::Error, tr("No design that meets the limits was found. This is the nearest."));
            break;
        }
    }

    void showInsight(const DesignResult& result) {
        diagnosis_->say(firstOf(result.diagnosis, 2).join("\n\n"));
        binding_->say(firstOf(result.binding, 12).join('\n'));
        bindingSection_->setVisible(!result.binding.empty());
        bindingSection_->setSummary(QString("%L1").arg(result.binding.size()));

        const bool showsBound = result.lowerBound && result.status == DesignStatus::Feasible && result.cost.total > 0;
        const double bound = result.lowerBound.value_or(0);
        bound_->show(showsBound ? tr("%1 (−%2%)").arg(money(bound), fixedText(100 * (1 - bound / result.cost.total), 1))
                                : QString());
        const Unit pressure = unitOf(Quantity::Pressure, document_.flowUnit());
        const double saving = result.savingPerMetreOfPressure.value_or(0) / pressure.factor;
        saving_->show(result.savingPerMetreOfPressure ? tr("1 %1 saves %2").arg(toQt(pressure.symbol), money(saving))
                                                      : QString());
    }

    Document& document_;
    LiveAnalysis& analysis_;
    DesignRunner& runner_;
    Remark* total_;
    Remark* status_;
    Remark* placeholders_;
    Remark* diagnosis_;
    Remark* binding_;
    Section* bindingSection_;
    QWidget* figures_;
    FormReading* pipes_;
    FormReading* pumps_;
    FormReading* sources_;
    FormReading* capital_;
    FormReading* energy_;
    FormReading* bound_;
    FormReading* saving_;
    bool wasCurrent_ = false;
};

} // namespace

BriefSection* makeSummarySection(Workbench& workbench, ElementAccess& access) {
    return new SummarySection(workbench, access);
}

} // namespace pipewright
