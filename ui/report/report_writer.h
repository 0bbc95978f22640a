#pragma once

#include "canvas/map_content.h"
#include "report/print_table.h"
#include "study/metrics.h"
#include "study/quantities.h"

#include <QCoreApplication>

namespace pipewright {

/// Says what the report says. Its sections are spread over the *_pages.cpp files.
class ReportWriter {
    Q_DECLARE_TR_FUNCTIONS(ReportWriter)

public:
    ReportWriter(const ReportContent& content, const ProjectInfo& info, const ReportOptions& options,
                 QString projectFile);
    Report write();

private:
    struct VerdictWords {
        Tone tone;
        QString headline;
        QStringList details; // A paragraph each.
    };

    struct KeyFigure {
        QString label;
        QString value;
        QString unit;
        QStringList notes; // A line each.
    };

    // cover_pages.cpp
    void writeTitleBlock();
    void writeTitleFields();
    void finishCover(double top);
    void addHeadersAndFooters();
    QString title() const;
    QString dateText() const;
    QString warningWords() const;
    Tone warningTone() const;

    // verdict_pages.cpp
    VerdictWords verdictHeadline() const;
    VerdictWords coverVerdict() const;
    VerdictWords summaryVerdict() const;
    /// Returns where the box ends.
    double writeVerdict(const VerdictWords& words, int mostLines);
    void writeCautions();
    void writeNotes();
    void writeExcused();

    // summary_pages.cpp
    void writeSummary();
    std::vector<KeyFigure> keyFigures() const;
    QStringList whereAndWhen(const WorstCase& worst, const QString& place) const;
    void writeKeyFigures();
    QString scopeText() const;
    void writeCostTable();
    void writeLimitTable();
    PrintRow limitRow(const LimitCheck& check, std::size_t loading, std::size_t broken) const;

    // emergency_pages.cpp
    QString fireSummary() const;
    QString burstSummary() const;
    void writeFires();
    void writeBursts();
    void writeCaseTable(const QString& title, const ScheduleTable& schedule, std::size_t all, const QString& flagged);
    MapContent studyMap() const;
    Listing listing() const { return options_.listsEveryCase ? Listing::Whole : Listing::Short; }

    // criteria_pages.cpp
    void writeCriteria();
    void writeLoadings();
    void writeGeneralLimits();
    void writeOwnLimits();
    void writeAssumptions();
    void writeCatalogs();
    QString groupTerms() const;
    QString pumpTerms(const PumpRule& rule) const;
    QString givenPrice(double amount) const;

    // map_pages.cpp
    void writeMaps();
    void writeMap(const QString& caption, const MapContent& map, const MapStyle& style, double mostHeight);
    /// Only a sketch has labels on its maps. On more, they would hide the colours.
    static bool isSketch(const Network& network);

    // bill_pages.cpp
    void writeQuantities();
    PrintRow billRow(const BillItem& item) const;
    PrintRow subtotalRow(std::span<const BillItem> items) const;
    void addCostTotals(PrintTable& table) const;

    // hydraulic_pages.cpp
    void writePlant();
    void writeCharts();
    void writeHeadCosts();
    void writeSchedules();
    /// A loading without demand, beside others, that breaks no limit. Only its pressures are worth printing.
    bool isQuiet(std::size_t loading) const;

    // variant_pages.cpp
    void writeVariants();
    void writeComparison(const std::vector<std::size_t>& others);
    void writeVariantChanges(const Outcome& other);

    // method_pages.cpp
    void writeMethod();
    void writeFindings();

    // report_writer.cpp
    void writeSection(ReportSection section);
    QString number(double value, Quantity quantity) const;
    QString quantity(double value, Quantity quantity) const;
    /// These are for a value that someone chose, and have no zeros at the end of their decimals.
    QString given(double value, Quantity quantity) const;
    static QString givenNumber(double value);
    static QString percent(double share);
    QString symbol(Quantity quantity) const;
    QString money(double amount) const;
    QString totalName() const;
    /// Adds the loading's name to a title where there are several.
    QString inLoading(const QString& title, std::size_t loading) const;
    /// The same, with the fire or burst that the loading's results are of.
    QString under(const QString& title, std::size_t loading) const;
    static QString limitName(LimitKind kind);
    static Quantity limitQuantity(LimitKind kind);
    /// Such as "3 pipes". Empty for none, which listed() leaves out.
    static QString counted(std::size_t count, const QString& one, const QString& many);
    static QString listed(const QStringList& items);

    const ReportContent& content_;
    const ProjectInfo& info_;
    const ReportOptions& options_;
    QString projectFile_;
    const Outcome& outcome_;
    const Brief& brief_;
    const Network& network_; // As it was drawn.
    const Verification& verification_;
    Bill bill_;
    Metrics metrics_;
    PageComposer pages_;
};

} // namespace pipewright
