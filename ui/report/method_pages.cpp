#include "report/report_writer.h"

#include "io/names.h"
#include "widgets/number_text.h"

#include <QFileInfo>
#include <QRegularExpression>
#include <algorithm>

namespace pipewright {
namespace {

QString shellWord(QString word) {
    return word.contains(QRegularExpression(R"([^\w.\-])")) ? '\'' + word.replace('\'', R"('\'')") + '\'' : word;
}

QString designCommand(const QString& projectFile, const std::string& variant, const DesignResult& result) {
    const bool isProject = projectFile.endsWith(".pwn", Qt::CaseInsensitive);
    const QString budget = result.timeLimit ? "--time-limit " + QString::number(*result.timeLimit)
                                            : "--effort " + toQt(nameOf(result.effort));
    return QString("pipewright-cli design %1 --variant %2 --fresh \\\n--method %3 %4 --seed %5")
        .arg(isProject ? shellWord(QFileInfo(projectFile).fileName()) : "PROJECT.pwn", shellWord(toQt(variant)),
             toQt(nameOf(result.method)), budget, QString::number(result.seed));
}

QString asSentence(const std::string& text) {
    const QString words = toQt(text).trimmed();
    return words.endsWith('.') ? words : words + '.';
}

} // namespace

void ReportWriter::writeMethod() {
    pages_.paragraph(
        tr("Every pressure and flow in this report comes from a full steady solution of the network as it is "
           "to be built, by Newton’s method with the head-loss laws of EPANET."),
        type::kBody, outcome_.result ? 270 * kPt : 0);
    if (!outcome_.result) {
        writeFindings();
        return;
    }
    const DesignResult& result = *outcome_.result;
    const QStringList methods{
        tr("Automatic"), tr("Decomposition into fixed-flow and fixed-head problems (Kessler and Shamir)"),
        tr("Dynamic programming over the tree"), tr("Powell’s conjugate directions, then rounding to the catalog")};
    const QStringList efforts{tr("Quick"), tr("Normal"), tr("Thorough")};
    const QStringList standings{tr("Proven optimal"), tr("Best found; not proven optimal"),
                                tr("It is proven that no design meets the limits; this is the nearest"),
                                tr("No design that meets the limits was found; this is the nearest")};
    const bool outOfDate = outcome_.state == VariantState::OutOfDate;
    std::vector<PrintedFact> facts{
        {tr("Program"), ("Pipewright " + toQt(result.programVersion)).trimmed()},
        {tr("Method"), methods.at(static_cast<int>(result.method))},
        {tr("Effort"), result.timeLimit ? tr("%1 seconds").arg(givenNumber(*result.timeLimit))
                                        : efforts.at(static_cast<int>(result.effort))},
        {tr("Seed"), QString::number(result.seed)},
        {tr("Standing"), outOfDate ? tr("Out of date") : standings.at(static_cast<int>(result.status))}};
    if (result.lowerBound && outcome_.state == VariantState::MeetsLimits && result.status != DesignStatus::Optimal) {
        facts.push_back(
            {tr("Lower bound"), tr("No design costs less than %1").arg(costText(*result.lowerBound, brief_.currency))});
    }
    if (result.timeLimit || result.stopReason == StopReason::Cancelled) {
        facts.push_back({tr("Repeatability"),
                         tr("The search was ended by the clock or by hand, so another run may end elsewhere")});
    }
    facts.push_back({tr("To repeat the search"), designCommand(projectFile_, outcome_.name, result)});
    printFacts(pages_, facts);
    writeFindings();
    if (!outOfDate) {
        pages_.chart(tr("The best cost as the search went on."), progressChart(result, brief_.currency), 150 * kPt);
    }
}

void ReportWriter::writeFindings() {
    constexpr std::size_t kMostFindings = 8;
    const auto writeList = [&](const QString& title, std::vector<std::string> lines) {
        lines.erase(std::unique(lines.begin(), lines.end()), lines.end());
        for (std::size_t i = 0; i < std::min(lines.size(), kMostFindings); ++i) {
            if (i == 0) {
                pages_.subheading(title);
            }
            pages_.bullet(asSentence(lines[i]));
        }
        if (lines.size() > kMostFindings) {
            pages_.bullet(tr("And %L1 more.").arg(lines.size() - kMostFindings));
        }
    };
    if (outcome_.result && outcome_.state != VariantState::OutOfDate) {
        const DesignResult& result = *outcome_.result;
        writeList(tr("Why the limits are not met"), result.diagnosis);
        writeList(tr("What holds the cost up"), result.binding);
        if (result.savingPerMetreOfPressure > 0) {
            const Unit unit = unitOf(Quantity::Pressure, outcome_.flowUnit());
            pages_.space(7 * kPt);
            pages_.paragraph(
                tr("Asking for 1\u00a0%1 less pressure would save about %2.")
                    .arg(toQt(unit.symbol), costText(*result.savingPerMetreOfPressure / unit.factor, brief_.currency)));
        }
    }
    std::vector<std::string> problems;
    for (const Diagnostic& diagnostic : verification_.diagnostics) {
        problems.push_back(diagnostic.message);
    }
    writeList(tr("Problems and warnings"), problems);
}

} // namespace pipewright
