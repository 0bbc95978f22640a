#pragma once

#include "model/project.h"

#include <filesystem>

// Opening and saving by path, which is all that most callers need of input and output. Beneath it, text is decoded once
// and read as a project, a brief or an EPANET file. Each failure is an InputError that names the file, the line and the
// cause.
namespace pipewright {

struct OpenedProject {
    Project project;
    /// Warnings, and errors in a model that could still be read. The window lists them; a command refuses errors.
    std::vector<Diagnostic> diagnostics;
};

/// Opens a .pwn project, or an EPANET .inp file as a project with an empty brief.
OpenedProject openProject(const std::filesystem::path& file);

struct OpenedBrief {
    Brief brief;
    std::vector<Diagnostic> warnings; // Such as that its code page had to be guessed.
};

/// Reads a brief and checks that the elements it names are in the network.
OpenedBrief openBrief(const std::filesystem::path& file, const Network& network);

/// Each save replaces the file atomically, so a failure leaves the earlier one whole.
void saveProject(const Project& project, const std::filesystem::path& file);
void saveBrief(const Brief& brief, const std::filesystem::path& file);
/// Returns warnings about what had to change for EPANET to accept the file.
std::vector<Diagnostic> saveInp(const Network& network, const std::filesystem::path& file);
void saveBytes(std::string_view bytes, const std::filesystem::path& file);

/// A .pwn file's text and back, for autosave, the clipboard and built-in examples. `name` is for messages.
std::string projectToText(const Project& project);
OpenedProject projectFromText(std::string_view text, const std::string& name);

} // namespace pipewright
