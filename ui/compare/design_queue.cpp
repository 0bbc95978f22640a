#include "compare/design_queue.h"

#include "design/methods/design.h"
#include "document/document.h"
#include "editing/brief_editing.h"
#include "jobs/design_runner.h"
#include "study/outcome.h"
#include "study/variants.h"
#include "widgets/number_text.h"
#include "widgets/refusal.h"
#include "workbench/workbench.h"

#include <algorithm>

namespace pipewright {
namespace {

/// The variant of this name, or, if it was renamed meanwhile, one with these inputs.
std::optional<std::size_t> findAgain(const Document& document, const std::string& name, std::uint64_t inputs) {
    const std::vector<Variant>& variants = document.project().variants;
    if (const auto named = std::ranges::find(variants, name, &Variant::name); named != variants.end()) {
        return named - variants.begin();
    }
    for (std::size_t i = 0; i < variants.size(); ++i) {
        if (document.fingerprintOf(i) == inputs && (!variants[i].result || document.isOutOfDate(i))) {
            return i;
        }
    }
    return std::nullopt;
}

} // namespace

DesignQueue::DesignQueue(Workbench& workbench, QObject* parent) : QObject(parent), workbench_(workbench) {
    workbench.watch(job_, tr("Designing variants"));
    connect(&job_, &Job::runningChanged, this, [this](bool running) {
        if (!running) {
            waiting_.clear();
        }
        emit changed();
    });
    connect(&workbench.document(), &Document::changed, this, [this](const DocumentChange& change) {
        if (change.opened) {
            job_.abandon();
        }
    });
}

DesignQueue::Task DesignQueue::taskFor(std::size_t variant) const {
    const Document& document = workbench_.document();
    const DesignSettings& settings = workbench_.designRunner().settings();
    return {
        document.project().variants[variant].name,
        document.snapshotOf(variant),
        document.fingerprintOf(variant),
        {.method = settings.method, .effort = settings.effort, .timeLimit = settings.timeLimit, .seed = settings.seed}};
}

void DesignQueue::designAll() {
    std::vector<Task> tasks;
    for (std::size_t variant = 0; variant < workbench_.document().project().variants.size(); ++variant) {
        tasks.push_back(taskFor(variant));
    }
    run(std::move(tasks));
}

void DesignQueue::tryEveryMethod() {
    std::vector<Task> tasks;
    for (const Method method : {Method::Auto, Method::Decomposition, Method::Tree, Method::Powell}) {
        tasks.push_back(taskFor(workbench_.document().activeVariant()));
        tasks.back().options.method = method;
        tasks.back().intoCopy = true;
    }
    run(std::move(tasks));
}

bool DesignQueue::awaits(const std::string& variant) const {
    return std::ranges::find(waiting_, variant) != waiting_.end();
}

void DesignQueue::run(std::vector<Task> tasks) {
    faults_.clear();
    designed_ = 0;
    waiting_.clear();
    for (const Task& task : tasks) {
        waiting_.push_back(task.variant);
    }
    job_.start(
        [this, tasks = std::move(tasks)](const JobContext& context) {
            for (Task task : tasks) {
                if (context.stop.stop_requested()) {
                    break;
                }
                task.options.stop = context.stop;
                try {
                    if (!hasWorks(*task.inputs)) {
                        refuse(tr("Every pipe exists. Press Design (F5) to say what is new."));
                    }
                    context.post([this, task, result = design(*task.inputs, task.options)] { store(task, result); });
                } catch (const InputError& error) {
                    context.post([this, task, fault = error.diagnostics().front().message] { report(task, fault); });
                }
                context.post([this] {
                    waiting_.erase(waiting_.begin());
                    emit changed();
                });
            }
            return true;
        },
        [this](bool) { finish(); });
}

void DesignQueue::store(const Task& task, const DesignResult& result) {
    Document& document = workbench_.document();
    const auto variant = findAgain(document, task.variant, task.fingerprint);
    if (!variant || (!result.usable() && result.stopReason == StopReason::Cancelled)) {
        return;
    }
    if (document.fingerprintOf(*variant) != task.fingerprint) {
        report(task, tr("Its inputs changed while it was being designed.").toStdString());
        return;
    }
    const std::string name = task.variant + (task.intoCopy ? " – " + methodTitle(task.options.method) : "");
    const std::vector<Variant>& variants = document.project().variants;
    const auto named = static_cast<std::size_t>(std::ranges::find(variants, name, &Variant::name) - variants.begin());
    const bool triedBefore = named < variants.size() && document.fingerprintOf(named) == task.fingerprint;
    document.editProject(tr("Design %1").arg(toQt(name)), [&](Project& project) {
        std::size_t target = *variant;
        if (task.intoCopy) {
            target = triedBefore ? named : duplicateVariant(project, *variant, freeVariantName(project, name));
        }
        setResult(project.variants[target], result, *task.inputs);
    });
    ++designed_;
}

void DesignQueue::report(const Task& task, const std::string& fault) {
    faults_ << toQt((task.intoCopy ? methodTitle(task.options.method) : task.variant) + ": " + fault);
}

void DesignQueue::finish() {
    const QString done =
        designed_ == 1 ? tr("One variant was designed.") : tr("%1 variants were designed.").arg(designed_);
    const QString message = (QStringList{done} + faults_).join('\n');
    if (designed_ == 0 && !faults_.isEmpty()) {
        workbench_.notifyError(message);
    } else {
        workbench_.notify(message);
    }
}

} // namespace pipewright
