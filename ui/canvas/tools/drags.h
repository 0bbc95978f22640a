#pragma once

#include "canvas/tools/select_tool.h"

// The drags of the select tool.
namespace pipewright {

/// Adds what lies wholly inside a box to the selection.
std::unique_ptr<SelectTool::Drag> dragBand(Editor& editor, const Pointer& start);

/// Moves the selection by `grabbed`, one of its elements. A single node that is dropped on another merges with it.
std::unique_ptr<SelectTool::Drag> dragSelection(Editor& editor, const ElementRef& grabbed, const Pointer& start);

/// Moves a bend, makes one, or takes an end of the link to another node.
std::unique_ptr<SelectTool::Drag> dragHandle(Editor& editor, const std::string& link, const SelectTool::Handle& handle);

} // namespace pipewright
