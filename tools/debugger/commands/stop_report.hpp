// What the debugger says when a move stops: why it stopped, where the machine is, what has been
// typed on the way, and the values of the displays.
#pragma once

#include <string>

#include "tools/debugger/commands/session.hpp"

namespace rc4000::debugger {

/// Passes on what the typewriter has typed since the last call, or tells how much was taken back.
void show_typing(Session& session);
/// Takes all that has been typed so far for shown.
void skip_typing(Session& session);
/// Shows the frame, the line and perhaps the next instruction. `heading` goes before the frame.
/// Without a heading, the frame is named only if the move has led to another one.
void show_place(Session& session, const MoveCommand& command, const std::string& heading);
/// Tells why the move has stopped, and where.
void show_event(Session& session, const MoveCommand& command, const Event& event);
void show_displays(Session& session);

}  // namespace rc4000::debugger
