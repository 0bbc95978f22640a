#include "brief/brief_section.h"
#include "brief/burst_note.h"
#include "brief/caution_list.h"
#include "document/document.h"
#include "editing/brief_editing.h"
#include "editing/starter_catalogs.h"
#include "jobs/emergency_studies.h"
#include "jobs/live_analysis.h"
#include "panels/lowest_pressure.h"
#include "panels/verdict_actions.h"
#include "widgets/number_text.h"
#include "widgets/remark.h"
#include "workbench/standings.h"
#include "workbench/workbench.h"

#include <QPushButton>
#include <algorithm>
#include <utility>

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
    explicit SummarySection(Workbench& workbench)
        : BriefSection(tr("Design"), Fold::Open), document_(workbench.document()), analysis_(workbench.analysis()),
          standings_(workbench.standings()), total_(new Remark(Tone::Normal)), status_(new Remark), proof_(new Remark),
          cautions_(new CautionList(workbench)), excusable_(new Remark(Tone::Normal)),
          excuse_(makeExcuseButton(workbench)), lowest_(new Remark), burst_(new BurstNote(workbench)),
          placeholders_(new Remark(Tone::Warning)), diagnosis_(new Remark(Tone::Error)),
          notes_(new Remark(Tone::Normal)), notesSection_(new Section(tr("Notes"), Fold::Closed)),
          binding_(new Remark(Tone::Normal)), bindingSection_(new Section(tr("What binds"), Fold::Closed)) {
        QFont large = total_->font();
        large.setBold(true);
        large.setPointSizeF(large.pointSizeF() * 1.4);
        total_->setFont(large);
        total_->setObjectName("totalCost");
        total_->setTextInteractionFlags(Qt::TextSelectableByMouse);
        status_->setObjectName("designStatus");
        proof_->setObjectName("designProof");
        excusable_->setObjectName("excusable");
        lowest_->setObjectName("lowestPressure");
        notes_->setObjectName("verdictNotes");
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
        notesSection_->add(notes_);
        bindingSection_->add(binding_);
        for (QWidget* part :
             std::initializer_list<QWidget*>{total_, status_, proof_, diagnosis_, excusable_, excuse_, cautions_, form,
                                             lowest_, burst_, placeholders_, notesSection_, bindingSection_}) {
            add(part);
        }
        connect(&standings_, &Standings::changed, this, &SummarySection::refresh);
        connect(&workbench.emergencies(), &EmergencyStudies::changed, burst_, &BurstNote::refresh);
        connect(&document_, &Document::changed, this, [this](const DocumentChange& change) {
            if (change.replaced && !analysis_.current()) {
                showVerdict({});
                lowest_->say({});
                burst_->hide();
            }
        });
        showVerdict({});
    }

    // Between an edit and its analysis, what is said keeps its place and is greyed, so that the fields below stay put.
    void refresh() override {
        const std::shared_ptr<const DesignResult> result = document_.result();
        const std::shared_ptr<const Evaluation> evaluation = analysis_.current();
        const Standing standing = standings_.active();
        const bool isPreview = analysis_.isPreviewing();
        const bool isCurrent = result && !isPreview && standing.state != VariantState::OutOfDate;
        showCost(standing.cost);
        total_->setTone(evaluation && (isCurrent || isPreview) ? Tone::Normal : Tone::Muted);
        showStatus(standing, evaluation.get());
        proof_->say(isCurrent && standing.state == VariantState::MeetsLimits ? proofOf(*result) : QString());
        showInsight(isCurrent ? *result : DesignResult{});
        showFindings(evaluation.get());
        burst_->refresh();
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

    void showStatus(const Standing& standing, const Evaluation* evaluation) {
        const bool wasOutOfDate = std::exchange(isOutOfDate_, false);
        if (standing.phase == Standing::Phase::Designing && analysis_.isPreviewing()) {
            status_->say(Tone::Muted, tr("Designing. This is the best so far."));
        } else if (standing.phase == Standing::Phase::Previewing) {
            status_->say(Tone::Muted, tr("A preview, which the project does not hold."));
        } else if (standing.phase != Standing::Phase::Settled || standing.state == VariantState::MeetsLimits) {
            status_->say(standing.tone(), standing.text());
        } else if (standing.state == VariantState::NotDesigned) {
            status_->say(Tone::Muted,
                         document_.network().links.empty() || hasWorks(*document_.snapshot())
                             ? tr("Not designed yet. Press Design (F5).")
                             : tr("Every pipe exists. Draw new ones, or press Design (F5) to choose some."));
        } else if (standing.state == VariantState::BreaksLimits) {
            status_->say(Tone::Error, failureOf(*document_.result()));
        } else {
            isOutOfDate_ = true;
            showOutOfDate(evaluation, wasOutOfDate);
        }
    }

    void showOutOfDate(const Evaluation* evaluation, bool wasAlready) {
        if (evaluation && !evaluation->verification.complete) {
            status_->say(Tone::Warning,
                         tr("Out of date, and the cost leaves out what is not designed. Press Design (F5)."));
        } else if (evaluation && !evaluation->verification.meetsLimits()) {
            status_->say(Tone::Error, tr("Out of date, and it breaks the limits. Press Design (F5)."));
        } else if (evaluation && evaluation->verdict) {
            status_->say(Tone::Warning,
                         tr("Out of date. %1, but Design (F5) may find a cheaper one.")
                             .arg(toQt(stateText(VariantState::MeetsLimits, evaluation->verdict->standing()))));
        } else {
            status_->say(Tone::Muted, wasAlready ? status_->text() : tr("Out of date."));
        }
    }

    static QString proofOf(const DesignResult& result) {
        if (result.status == DesignStatus::Optimal) {
            return tr("Optimal: nothing cheaper meets the limits.");
        }
        return result.stopReason == StopReason::Cancelled ? tr("Best found before Stop.") : tr("Best found.");
    }

    static QString failureOf(const DesignResult& result) {
        if (result.usable()) {
            return tr("The stored design breaks the limits. Press Design (F5).");
        }
        return result.status == DesignStatus::Infeasible
                   ? tr("No design can meet the limits. This is the nearest.")
                   : tr("No design that meets the limits was found. This is the nearest.");
    }

    void showFindings(const Evaluation* evaluation) {
        const bool isJudged = evaluation && evaluation->verdict;
        if (isJudged) {
            showVerdict(*evaluation->verdict);
        } else if (analysis_.isPreviewing()) {
            showVerdict({});
        }
        for (QWidget* part : std::initializer_list<QWidget*>{cautions_, excusable_, excuse_, notes_}) {
            part->setEnabled(isJudged);
        }
        if (!evaluation) {
            lowest_->setTone(Tone::Muted);
        } else if (const std::optional<LowestPressure> lowest = lowestPressureOf(*evaluation);
                   lowest && (document_.result() || evaluation->metrics.demand > 0)) {
            lowest_->say(lowest->tone, lowest->sentence);
        } else {
            lowest_->say({});
        }
    }

    void showVerdict(const Verdict& verdict) {
        cautions_->list(verdict.cautions);
        excusable_->say(verdict.excusable.empty() ? QString() : excusableText(verdict.excusable));
        excuse_->setVisible(!verdict.excusable.empty());
        std::vector<std::string> notes;
        for (const Diagnostic& note : verdict.notes) {
            notes.push_back(note.message);
        }
        for (const ExcusedJunction& junction : verdict.excused) {
            notes.push_back(excusedText(junction, document_.flowUnit()).toStdString());
        }
        notes_->say(firstOf(notes, 12).join('\n'));
        notesSection_->setVisible(!notes.empty());
        notesSection_->setSummary(QString("%L1").arg(notes.size()));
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
    Standings& standings_;
    Remark* total_;
    Remark* status_;
    Remark* proof_;
    CautionList* cautions_;
    Remark* excusable_;
    QPushButton* excuse_;
    Remark* lowest_;
    BurstNote* burst_;
    Remark* placeholders_;
    Remark* diagnosis_;
    Remark* notes_;
    Section* notesSection_;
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
    bool isOutOfDate_ = false;
};

} // namespace

BriefSection* makeSummarySection(Workbench& workbench) {
    return new SummarySection(workbench);
}

} // namespace pipewright
