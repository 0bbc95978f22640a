#pragma once

#include <QDate>
#include <QString>
#include <array>
#include <set>

namespace pipewright {

/// In the order in which they are printed.
enum class ReportSection {
    Summary,
    Criteria,
    Maps,
    Quantities,
    Plant,
    Charts,
    Fires,
    Bursts,
    HeadCost,
    Variants,
    Schedules,
    Method
};

inline constexpr std::array kReportSections{
    ReportSection::Summary,  ReportSection::Criteria, ReportSection::Maps,      ReportSection::Quantities,
    ReportSection::Plant,    ReportSection::Charts,   ReportSection::Fires,     ReportSection::Bursts,
    ReportSection::HeadCost, ReportSection::Variants, ReportSection::Schedules, ReportSection::Method};

QString sectionTitle(ReportSection section);

enum class Paper { A4, Letter };

/// Letter where the user's country uses it.
Paper localPaper();

struct ReportOptions {
    Paper paper = localPaper();
    /// A section that has nothing to say is left out even if it is here.
    std::set<ReportSection> sections{kReportSections.begin(), kReportSections.end()};
    QDate date = QDate::currentDate();
    bool listsEveryCase = false; // Else a large network has short tables of fires, bursts and excused junctions.
};

} // namespace pipewright
