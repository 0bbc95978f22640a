#include "report/report_writer.h"

#include "editing/starter_catalogs.h"
#include "widgets/number_text.h"

#include <QPainter>
#include <algorithm>

namespace pipewright {

ReportWriter::VerdictWords ReportWriter::verdictHeadline() const {
    const std::vector<LoadingResult>& loadings = verification_.loadings;
    const int standing = outcome_.verdict.standing();
    const QString subject = outcome_.result ? tr("The design") : tr("The network as drawn");
    const auto isSolved = [](const LoadingResult& loading) { return loading.state.has_value(); };
    const auto hasLimits = [](const LoadingResult& loading) { return !loading.tightest.empty(); };
    VerdictWords words{Tone::Error, tr("%1 does not meet every limit.").arg(subject)};
    if (!std::ranges::all_of(loadings, isSolved) || hasErrors(verification_.diagnostics)) {
        words.headline = tr("%1 could not be checked.").arg(subject);
        const auto fault = std::ranges::find(verification_.diagnostics, Severity::Error, &Diagnostic::severity);
        if (fault != verification_.diagnostics.end()) {
            words.details << toQt(fault->message);
        }
    } else if (outcome_.result && !verification_.complete) {
        words.headline = tr("Part of the network has no design, and is shown as drawn.");
    } else if (verification_.meetsLimits() && std::ranges::none_of(loadings, hasLimits)) {
        words = {standing > 0 ? Tone::Warning : Tone::Muted, tr("No limits are set for this network.")};
    } else if (verification_.meetsLimits() && standing > 0) {
        words = {Tone::Warning, toQt(stateText(VariantState::MeetsLimits, standing)) + '.'};
    } else if (verification_.meetsLimits()) {
        words = {Tone::Good, loadings.size() > 1
                                 ? tr("%1 meets every limit under all %2 loadings.").arg(subject).arg(loadings.size())
                                 : tr("%1 meets every limit.").arg(subject)};
    }
    if (outcome_.state == VariantState::OutOfDate) {
        words.details.prepend(tr("Its inputs have changed since it was made. The figures here are those of that design "
                                 "with the present inputs, and it should be designed again.") +
                              ' ' + words.headline);
        words.headline = tr("The design is out of date.");
        words.tone = Tone::Warning;
    }
    return words;
}

ReportWriter::VerdictWords ReportWriter::coverVerdict() const {
    VerdictWords words = verdictHeadline();
    QStringList accepted;
    for (const Caution& caution : outcome_.verdict.cautions) {
        if (caution.accepted) {
            accepted << toQt(cautionTitle(caution.kind));
        } else {
            words.details << tr("%1: %2").arg(toQt(cautionTitle(caution.kind)), toQt(caution.text));
        }
    }
    if (!accepted.isEmpty()) {
        words.details << tr("Cautions accepted: %1.").arg(accepted.join("; "));
    }
    if (const std::size_t excused = outcome_.verdict.excusedIds().size(); excused > 0) {
        words.details << tr("Excused, for failing without the new pipes: %1.")
                             .arg(counted(excused, tr("junction"), tr("junctions")));
    }
    return words;
}

ReportWriter::VerdictWords ReportWriter::summaryVerdict() const {
    VerdictWords words = verdictHeadline();
    if (outcome_.state == VariantState::MeetsLimits && verification_.feasible()) {
        words.details.prepend(outcome_.result->status == DesignStatus::Optimal
                                  ? tr("It is proven to be the cheapest that does.")
                                  : tr("It is the cheapest that the search found."));
    } else if (!outcome_.result) {
        words.details << tr("It has not been designed, so it has no cost.");
    } else if (outcome_.state != VariantState::OutOfDate && !outcome_.result->diagnosis.empty()) {
        words.details.prepend(toQt(outcome_.result->diagnosis.front()));
    }
    words.details = words.details.isEmpty() ? QStringList() : QStringList(words.details.join(' '));
    return words;
}

// Where room is short, each paragraph keeps at least its first line.
double ReportWriter::writeVerdict(const VerdictWords& words, int mostLines) {
    constexpr double kInset = 14 * kPt;
    constexpr double kBetween = 3 * kPt;
    const TextStyle bold{11, QFont::DemiBold, ink::of(words.tone)};
    std::vector<TypeBlock> blocks{{{words.headline}, bold}};
    double height = 18 * kPt + bold.lineHeight();
    for (qsizetype i = 0; i < words.details.size(); ++i) {
        const int share = std::max(1, mostLines - static_cast<int>(words.details.size() - 1 - i));
        blocks.push_back(
            {type::kBody.wrapAtMost(words.details[i], pages_.body().width() - 26 * kPt, share), type::kBody});
        mostLines -= static_cast<int>(blocks.back().lines.size());
        height += kBetween + blocks.back().height();
    }
    if (outcome_.isPriced() && usesPlaceholderPrices(brief_)) {
        blocks.push_back(
            {{tr("Costs use placeholder prices, and must not be quoted.")}, type::kBody.in(ink::of(Tone::Error))});
        height += kBetween + blocks.back().height();
    }
    const QRectF box = pages_.take(height);
    QColor wash = ink::of(words.tone);
    wash.setHslF(std::max(0.0F, wash.hslHueF()), 0.5F * wash.hslSaturationF(), 0.955F);
    pages_.fill(box, wash);
    pages_.fill({box.topLeft(), QSizeF(3 * kPt, box.height())}, ink::of(words.tone));
    QPointF corner = box.topLeft() + QPointF(kInset, 9 * kPt);
    for (TypeBlock& block : blocks) {
        block.corner = corner;
        corner.ry() += block.height() + kBetween;
        pages_.draw(block);
    }
    pages_.space(18 * kPt);
    return box.bottom();
}

void ReportWriter::writeCautions() {
    PrintTable table{{{tr("Caution")}, {tr("Finding")}, {tr("Standing")}}};
    for (const Caution& caution : outcome_.verdict.cautions) {
        table.rows.push_back(
            {{toQt(cautionTitle(caution.kind)), toQt(caution.text),
              caution.accepted ? PrintCell(tr("Accepted"), Tone::Muted) : PrintCell(tr("Stands"), Tone::Warning)}});
    }
    if (!table.rows.empty()) {
        pages_.subheading(tr("Cautions"));
        printTable(pages_, table);
    }
}

void ReportWriter::writeNotes() {
    QStringList notes{burstSummary(), fireSummary()};
    for (const Diagnostic& note : outcome_.verdict.notes) {
        notes << toQt(note.message);
    }
    notes.removeAll(QString());
    if (!notes.isEmpty()) {
        pages_.subheading(tr("Worth knowing"));
    }
    for (const QString& note : notes) {
        pages_.bullet(note);
    }
}

void ReportWriter::writeExcused() {
    if (outcome_.verdict.excused.empty()) {
        return;
    }
    const bool hasCases = std::ranges::any_of(outcome_.verdict.excused, [this](const ExcusedJunction& junction) {
        return verification_.loadings[junction.loading].envelope.has_value();
    });
    const QString meaning =
        tr("These junctions fail a loading without the new pipes, and have no pressure limit in it.");
    pages_.subheading(tr("Junctions excused"));
    pages_.paragraph(hasCases ? meaning + ' ' +
                                    tr("The pressure before is without a fire or burst, and that after is the lowest "
                                       "with any.")
                              : meaning,
                     type::kNote, 60 * kPt);
    writeCaseTable(tr("Junctions excused"), excusedSchedule(outcome_, listing()), outcome_.verdict.excused.size(), {});
}

} // namespace pipewright
