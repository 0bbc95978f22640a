#include "commands.h"
#include "console.h"
#include "io/names.h"
#include "io/problem_log.h"
#include "io/text/numbers.h"

#include <CLI/CLI.hpp>
#include <charconv>

namespace pipewright::cli {
namespace {

// CLI11's own conversions would take "nan" and "inf", and read a seed of 010 as eight.
CLI::Option* addNumber(CLI::App& command, const char* name, std::optional<double>& number, const char* help) {
    const auto store = [&number, name](const std::string& text) {
        number = parsePlainNumber(text) ? parsePlainNumber(text) : parseNumber(text);
        if (number.value_or(-1) < 0) {
            throw CLI::ValidationError(name, number ? "it cannot be negative" : whyNotNumber(text));
        }
    };
    return command.add_option_function<std::string>(name, store, help);
}

void addWholeNumber(CLI::App& command, const char* name, std::uint64_t& number, const char* help) {
    const auto store = [&number, name](const std::string& text) {
        const auto [stop, fault] = std::from_chars(text.data(), text.data() + text.size(), number);
        if (fault != std::errc{} || stop != text.data() + text.size()) {
            throw CLI::ValidationError(name, inQuotes(text) + " is not a whole number from 0");
        }
    };
    command.add_option_function<std::string>(name, store, help)->type_name("N");
}

template <class Enum> CLI::Validator isNameOf() {
    return CLI::IsMember(std::vector<std::string>(kNames<Enum>.begin(), kNames<Enum>.end()));
}

template <class Files> void addPositional(CLI::App& command, const char* name, Files& files, const char* help) {
    command.add_option(name, files, help)->type_name("")->required();
}

constexpr const char* kFileHelp = "An EPANET .inp file or a Pipewright .pwn project";
constexpr const char* kJsonHelp = "Print the whole result as JSON";

void addVariantOption(CLI::App& command, std::string& name) {
    command.add_option("--variant", name, "A variant of the project; default: the base")->type_name("NAME");
}

void addBriefOption(CLI::App& command, std::string& file) {
    command.add_option("--brief", file, "A design brief, in place of the project's")->type_name("BRIEF.json");
}

void addArguments(CLI::App& command, AnalyzeRequest& request) {
    addPositional(command, "FILE", request.file, kFileHelp);
    addVariantOption(command, request.variant);
    addNumber(command, "--hours", request.hours, "Simulate this long")->type_name("H");
    command.add_flag("--json", request.json, kJsonHelp);
}

void addArguments(CLI::App& command, DesignRequest& request) {
    addPositional(command, "FILE", request.file, kFileHelp);
    addVariantOption(command, request.variant);
    addBriefOption(command, request.brief);
    command.add_option("--method", request.method, "Default: auto")->type_name("METHOD")->check(isNameOf<Method>());
    command.add_option("--effort", request.effort, "A budget of work; default: normal")
        ->type_name("EFFORT")
        ->check(isNameOf<Effort>());
    addNumber(command, "--time-limit", request.timeLimit, "A budget of wall time")
        ->type_name("SECONDS")
        ->excludes("--effort");
    addWholeNumber(command, "--seed", request.seed, "Of the random search; default: 1");
    addWholeNumber(command, "--threads", request.threads, "Default: one for each core");
    command.add_flag("--fresh", request.fresh, "Do not start from the design that the project has");
    command.add_flag("--json", request.json, kJsonHelp);
    command.add_option("-o,--output", request.output, "Save the project (.pwn) or the designed network (.inp)")
        ->type_name("OUT");
}

void addArguments(CLI::App& command, CheckRequest& request) {
    addPositional(command, "FILE", request.file, kFileHelp);
    addVariantOption(command, request.variant);
    addBriefOption(command, request.brief);
    command.add_flag("--json", request.json, kJsonHelp);
}

void addArguments(CLI::App& command, FireRequest& request) {
    addArguments(command, static_cast<CheckRequest&>(request));
    command.add_option("--loading", request.loading, "Default: the first with fires, or else the first")
        ->type_name("NAME");
    addNumber(command, "--min-pressure-m", request.minPressure,
              "Default: the fire loading's own, or else 14 m or 20 psi")
        ->type_name("P");
}

void addArguments(CLI::App& command, CompareRequest& request) {
    addPositional(command, "FILE", request.files, "Projects (.pwn) or EPANET files (.inp)");
    // It takes one value each time that it is given, or it would swallow the files after it.
    command.add_option("--variant", request.variants, "Compare only this variant; give it once for each")
        ->type_name("NAME")
        ->allow_extra_args(false);
    command.add_option("--reference", request.reference, "The variant that differences are from; default: the first")
        ->type_name("NAME");
    command.add_flag("--json", request.json, kJsonHelp);
}

void addArguments(CLI::App& command, SolveRequest& request) {
    addPositional(command, "FILE", request.file, kFileHelp);
    command.add_option("--targets", request.targets, "The targets, and as many unknowns")
        ->type_name("TARGETS.json")
        ->required();
    addVariantOption(command, request.variant);
    addBriefOption(command, request.brief);
    command.add_flag("--json", request.json, kJsonHelp);
    command.add_option("-o,--output", request.output, "Save the network with the values in it, as .pwn or .inp")
        ->type_name("OUT");
}

void addArguments(CLI::App& command, ConvertRequest& request) {
    addPositional(command, "IN", request.input, "An .inp or .pwn file");
    addPositional(command, "OUT", request.output, "The .pwn or .inp file to write");
    addVariantOption(command, request.variant);
    addBriefOption(command, request.brief);
}

ExitCode run(int argc, char** argv) {
    CLI::App app("Pipewright analyses water networks and designs them at least cost.", "pipewright-cli");
    app.set_version_flag("--version", "Pipewright " PIPEWRIGHT_VERSION);
    app.footer("Exit codes: 0 done, 1 no feasible design, a broken limit or no convergence, 2 bad input or usage.");
    app.require_subcommand(0, 1);
    app.get_formatter()->column_width(34);
    std::optional<ExitCode> code; // Of the command, which runs once all the arguments have been accepted.
    const auto addCommand = [&]<class Request>(const char* name, ExitCode (*work)(const Request&), const char* help) {
        const auto request = std::make_shared<Request>();
        CLI::App* command = app.add_subcommand(name, help);
        addArguments(*command, *request);
        command->callback([&code, work, request] { code = work(*request); });
    };
    addCommand("analyze", runAnalyze, "Find heads and flows at time zero, or over a period");
    addCommand("design", runDesign, "Find the cheapest design that meets the brief. Ctrl-C gives the best so far");
    addCommand("check", runCheck, "Give the verdict on the design, or on the network as it is");
    addCommand("fire", runFire, "Find the fire flow that is available at each junction");
    addCommand("compare", runCompare, "Compare the variants of a project, or several projects");
    addCommand("solve", runSolve, "Find the parameters that give stated heads, pressures, flows or velocities");
    addCommand("convert", runConvert, "Convert between EPANET files and Pipewright projects");
    try {
        app.parse(argc, argv);
    } catch (const CLI::ParseError& error) {
        return app.exit(error) == 0 ? ExitCode::Done : ExitCode::BadInput;
    }
    if (!code) {
        printProgress(app.help());
    }
    return code.value_or(ExitCode::BadInput);
}

} // namespace
} // namespace pipewright::cli

int main(int argc, char** argv) {
    using namespace pipewright;
    try {
        return static_cast<int>(cli::run(argc, argv));
    } catch (const InputError& error) {
        cli::printDiagnostics(error.diagnostics());
    } catch (const std::bad_alloc&) {
        cli::printDiagnostics({{.message = "There is not enough memory for this input."}});
    } catch (const std::exception& error) {
        cli::printDiagnostics({{.message = error.what()}});
    }
    return static_cast<int>(cli::ExitCode::BadInput);
}
