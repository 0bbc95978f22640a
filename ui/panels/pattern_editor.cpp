#include "charts/chart_view.h"
#include "forms/grid_view.h"
#include "hydraulics/diagnosis.h"
#include "panels/series_editor.h"
#include "widgets/number_text.h"
#include "widgets/refusal.h"
#include "widgets/remark.h"

#include <QHeaderView>
#include <algorithm>
#include <numeric>

namespace pipewright {
namespace {

class PatternEditor : public SeriesEditor<Pattern> {
    Q_DECLARE_TR_FUNCTIONS(PatternEditor)

public:
    explicit PatternEditor(ElementAccess& access)
        : SeriesEditor(access, &Network::patterns, 1,
                       tr("There are no patterns yet. A pattern scales demands, levels or speeds over time.")) {
        setObjectName("patterns");
        offerToAdd(tr("Steady day"), [this] { return add({.factors = std::vector(stepsPerDay(), 1.0)}); });
        offerToAdd(tr("Day with morning and evening peaks"), [this] { return add(dayWithPeaks()); });
        grid().verticalHeader()->show();
        grid().addCommand(tr("Scale to an average of 1"), {}, [this] { normalise(); });
        records().rowName = [this](int row) { return toQt(elapsedText(row * step())); };
    }

private:
    Seconds step() const { return std::max<Seconds>(access().view().network().settings.times.patternStep, 1); }
    std::size_t stepsPerDay() const { return std::clamp<Seconds>(kSecondsPerDay / step(), 1, 1440); }

    /// An illustration to be typed over. Its average is 1.
    Pattern dayWithPeaks() const {
        constexpr std::array kHourly{0.4, 0.3, 0.3, 0.3, 0.4, 0.7, 1.3, 1.7, 1.6, 1.3, 1.1, 1.1,
                                     1.1, 1.0, 1.0, 1.0, 1.1, 1.4, 1.6, 1.5, 1.3, 1.1, 0.8, 0.6};
        Pattern pattern;
        for (std::size_t i = 0; i < stepsPerDay(); ++i) {
            pattern.factors.push_back(kHourly.at(i * kHourly.size() / stepsPerDay()));
        }
        return pattern;
    }

    double average() const {
        const std::vector<double>& factors = series().factors;
        return factors.empty()
                   ? 0
                   : std::accumulate(factors.begin(), factors.end(), 0.0) / static_cast<double>(factors.size());
    }

    void normalise() {
        const double mean = average();
        if (mean <= 0) {
            refuse(tr("Only a pattern whose average is above zero can be scaled."));
        }
        change(tr("Scale a pattern"), [&](Pattern& pattern) {
            for (double& factor : pattern.factors) {
                factor /= mean;
            }
        });
    }

    QStringList users() const override {
        const Network& network = access().view().network();
        QStringList found;
        if (network.settings.energy.pricePattern == chosen()) {
            found += tr("the price of energy");
        }
        const auto takesDefault = [](const Node& node) {
            return std::ranges::count(node.demands, std::string(), &Demand::pattern) > 0;
        };
        if (network.settings.hydraulics.defaultPattern == chosen() &&
            std::ranges::any_of(network.nodes, takesDefault)) {
            found += tr("demands without a pattern of their own");
        }
        for (const Node& node : network.nodes) {
            const auto follows = [&](const Demand& demand) { return demand.pattern == chosen(); };
            if (node.headPattern == chosen() || std::ranges::any_of(node.demands, follows)) {
                noteUser(found, typeOf(node), node.id);
            }
        }
        for (const Link& link : network.links) {
            if (link.pump.speedPattern == chosen() || link.pump.pricePattern == chosen()) {
                noteUser(found, typeOf(link), link.id);
            }
        }
        return found;
    }

    static std::vector<RecordRow> recordsOf(const Pattern& pattern) {
        std::vector<RecordRow> factors;
        factors.reserve(pattern.factors.size());
        for (const double factor : pattern.factors) {
            factors.push_back({factor});
        }
        return factors;
    }

    void showChosen() override {
        const std::vector<double>& factors = series().factors;
        records().show({{tr("Factor")}}, recordsOf(series()),
                       seriesInBase() ? std::optional(recordsOf(*seriesInBase())) : std::nullopt);
        ChartSeries steps{.style = SeriesStyle::Step};
        for (std::size_t i = 0; !factors.empty() && i <= factors.size(); ++i) {
            const double hours = static_cast<double>(i * step()) / kSecondsPerHour;
            steps.points.push_back({hours, factors[std::min(i, factors.size() - 1)]});
        }
        const bool hasNegative = std::ranges::any_of(factors, [](double factor) { return factor < 0; });
        chart().setChart({.title = toQt(chosen()),
                          .x = {.title = tr("Time"), .unit = tr("h")},
                          .y = {.title = tr("Factor"), .min = hasNegative ? std::nullopt : std::optional(0.0)},
                          .series = {steps}});
        remark().say(tr("Average %L1. %2").arg(average(), 0, 'f', 2).arg(usage()));
    }

    void store(const QString& undoText, const std::vector<RecordRow>& factors) override {
        change(undoText, [&](Pattern& pattern) {
            pattern.factors.clear();
            for (const RecordRow& factor : factors) {
                pattern.factors.push_back(std::get<double>(factor.front()));
            }
        });
    }

    RecordRow newRecord(const std::vector<RecordRow>& /*factors*/) const override { return {1.0}; }
};

} // namespace

ListEditor* makePatternEditor(ElementAccess& access) {
    return new PatternEditor(access);
}

} // namespace pipewright
