// The page's one way into the engine: a call by name, with JSON in and out.
#include <algorithm>
#include <functional>
#include <map>
#include <set>
#include <utility>

#include "algol/scan/spellings.hpp"
#include "emu/slang/images.hpp"
#include "emu/tape/input.hpp"
#include "emu/tape/recovery.hpp"
#include "tools/eigen/job.hpp"
#include "tools/job/data.hpp"
#include "tools/web/engine/breakpoints.hpp"
#include "tools/web/engine/evaluate.hpp"
#include "tools/web/engine/journal.hpp"
#include "tools/web/engine/paper.hpp"
#include "tools/web/engine/processes.hpp"
#include "tools/web/engine/reals.hpp"
#include "tools/web/engine/stack_picture.hpp"
#include "tools/web/engine/survey.hpp"
#include "tools/web/engine/views.hpp"

namespace rc4000::web {
namespace {

using debugger::Move;

std::optional<Session> open_session;
/// The survey, and the mark of the journals that it was begun with.
std::optional<Survey> open_survey;
std::string surveyed_journals;

Session& session() {
  if (!open_session) throw std::logic_error("nothing is open");
  return *open_session;
}

/// As the command would read it from a file.
Source source_from(const Json& text) {
  Source source{text.at("name"), text.at("text")};
  if (!source.text.empty() && source.text.back() != '\n') source.text += '\n';
  return source;
}

Json open_document(const Json& arguments) {
  static const std::map<std::string, Language> languages = {
      {"algol", Language::algol}, {"slang", Language::slang}, {"binary", Language::binary}};
  Document document{languages.at(arguments.at("language")), source_from(arguments.at("source")),
                    arguments.at("frames").get<tape::Frames>()};
  if (!arguments.at("data").is_null()) document.data = source_from(arguments.at("data"));
  document.settings.store_words = arguments.at("storeWords");
  document.settings.low_precision = arguments.at("lowPrecision");
  document.settings.compiling.spill = arguments.value("spill", false);
  // SLANG and binary tapes have the machine to themselves.
  document.settings.compiling.monitor =
      document.language == Language::algol && arguments.value("monitor", false);
  open_survey.reset();
  open_session.emplace(std::move(document));
  return {};
}

Json begin_move(const Json& arguments) {
  static const std::map<std::string, Move> moves = {
      {"cycle", Move::cycle}, {"instruction", Move::instruction},
      {"line", Move::line},   {"over", Move::line_over},
      {"out", Move::out},     {"run", Move::run}};
  session().begin(moves.at(arguments.at("move")), arguments.at("backward").get<bool>()
                                                      ? debugger::Direction::backward
                                                      : debugger::Direction::forward);
  return {};
}

Json advance_move(const Json& arguments) {
  debugger::Slice slice{Cycles(arguments.at("computing").get<std::int64_t>())};
  if (!arguments.at("until").is_null()) {
    slice.until = Cycles(arguments.at("until").get<std::int64_t>());
  }
  const std::optional<debugger::Event> event = session().advance(slice);
  using Reason = debugger::Event::Reason;
  static const std::map<Reason, const char*> names = {
      {Reason::arrived, "arrived"},        {Reason::breakpoint, "breakpoint"},
      {Reason::watchpoint, "watchpoint"},  {Reason::alarm, "alarm"},
      {Reason::needs_input, "needsInput"}, {Reason::ended, "ended"},
      {Reason::beginning, "beginning"}};
  return {{"event", event ? Json(names.at(event->reason)) : Json()},
          {"time", session().debugger().time().count()}};
}

/// Begins a command. One that moves is carried on by `advance`.
Json begin_command(const Json& arguments) {
  session().interpreter().execute(arguments.at("line").get<std::string>());
  const Typewriter& typewriter = session().debugger().machine().state().typewriter;
  return {{"isMoving", session().interpreter().is_busy()},
          {"backward", !session().debugger().is_moving_forward()},
          {"lacksKey", typewriter.reading && !typewriter.has_key() && !typewriter.closed}};
}

Json take_replies(const Json& /*arguments*/) {
  using Kind = debugger::Reply::Kind;
  static const std::map<Kind, const char*> kinds = {
      {Kind::typed, "typed"}, {Kind::answer, "answer"}, {Kind::error, "error"}};
  Json replies = Json::array();
  for (const debugger::Reply& reply : session().interpreter().take_replies()) {
    replies.push_back({{"kind", kinds.at(reply.kind)}, {"text", reply.text}});
  }
  return replies;
}

Json complete_command(const Json& arguments) {
  const std::string line = arguments.at("line");
  const auto completion = session().interpreter().complete(line);
  return {{"kept", line.substr(0, completion.start)}, {"words", completion.words}};
}

std::optional<std::size_t> frame_or_none(const Json& number) {
  return number.is_null() ? std::nullopt : std::optional(number.get<std::size_t>());
}

Json evaluate_expression(const Json& arguments) {
  return view_value(session().debugger(), arguments.at("expression"),
                    frame_or_none(arguments.at("frame")));
}

Json picture_stack(const Json& arguments) {
  return view_stack_picture(session(), arguments.at("wanted").get<std::set<std::size_t>>(),
                            frame_or_none(arguments.at("chosen")));
}

/// New keys or deposits make another run, which is surveyed from its beginning.
Json advance_survey(const Json& arguments) {
  const std::string journals = mark_of_journals(session().debugger());
  if (!open_survey || journals != surveyed_journals) open_survey.emplace(session());
  surveyed_journals = journals;
  return open_survey->advance(Cycles(arguments.at("horizon").get<std::int64_t>()));
}

Json locate_line(const Json& arguments) {
  const std::optional<debugger::Line> line = session().line_with_code(arguments.at("line"));
  if (!line) return {};
  return {{"line", line->number},
          {"address", session().debugger().sources().entries_of(*line).front().byte()}};
}

Json frames_in_reader(const Json& arguments) {
  const tape::Frames& frames = session().debugger().loaded().tape.frames;
  const std::size_t first = std::min(arguments.at("first").get<std::size_t>(), frames.size());
  const std::size_t count =
      std::min(arguments.at("count").get<std::size_t>(), frames.size() - first);
  return tape::Frames(frames.data() + first, frames.data() + first + count);
}

/// What `rc4000 compile` or `rc4000 asm` would write. Under the nucleus, it is the whole tape that
/// the machine loads, with the nucleus on it.
Json program_tape(const Json& /*arguments*/) {
  const job::Loaded& loaded = session().debugger().loaded();
  if (loaded.monitor) return loaded.tape.frames;
  if (!loaded.program) return tape::punch_self_loading(loaded.tape.image.value());
  return job::punch_program(*loaded.program, job::punch_data(loaded.data));
}

Json read_file(const Json& arguments) {
  Diagnostics notes;
  const tape::Frames frames =
      tape::recover(arguments.at("name"), arguments.at("octets").get<tape::Frames>(), notes);
  const std::string_view octets = tape::as_octets(frames);
  if (tape::identify(octets) == tape::Format::binary) return {};
  const tape::Input input = tape::read_input(arguments.at("name"), octets);
  notes.insert(notes.end(), input.warnings.begin(), input.warnings.end());
  return {{"text", input.source.text}, {"warnings", view_diagnostics(notes)}};
}

/// The job that `rc4000 eigen` would run for the file, or null if it is not a matrix.
Json matrix_job(const Json& arguments) {
  const auto frames = arguments.at("octets").get<tape::Frames>();
  Diagnostics diagnostics;
  const auto matrix =
      eigen::read_matrix(arguments.at("name"), tape::as_octets(frames), diagnostics);
  Json answer = {{"job", nullptr}, {"diagnostics", view_diagnostics(diagnostics)}};
  if (matrix) {
    const eigen::Job job = eigen::make_job(*matrix);
    answer["job"] = {{"order", matrix->order},
                     {"text", job.program},
                     {"data", job.data},
                     {"storeWords", job.store_words}};
  }
  return answer;
}

/// For the calls that have no result.
template <class Action>
auto doing(Action action) {
  return [action](const Json& arguments) {
    action(arguments);
    return Json();
  };
}

/// This table is all that the page can ask of the engine. Each call takes its arguments as one JSON
/// object, and answers in JSON.
Json call(const std::string& name, const Json& arguments) {
  using In = const Json&;
  static const std::map<std::string, std::function<Json(In)>> calls = {
      {"open", open_document},
      {"openProgram",
       [](In in) {
         return Json(session().debugger().open_program(in.at("program").get<int>() + 1));
       }},
      {"seek", doing([](In in) {
         session().debugger().begin_seek(Cycles(in.at("time").get<std::int64_t>()));
       })},
      {"findTyped", [](In in) { return find_typed(session().debugger(), in.at("fromEnd")); }},
      {"seekTyped", doing([](In in) { seek_typed(session().debugger(), in.at("fromEnd")); })},
      {"journals", [](In) { return view_journals(session().debugger()); }},
      {"replay", [](In in) { return replay_moment(session().debugger(), in); }},
      {"survey", advance_survey},
      {"stackPicture", picture_stack},
      {"processes", [](In in) { return view_processes(session(), in.at("most")); }},
      {"complete", complete_command},
      {"repetition", [](In) { return Json(session().interpreter().repetition()); }},
      {"begin", begin_move},
      {"advance", advance_move},
      {"cancel", doing([](In) { session().cancel(); })},
      {"command", begin_command},
      {"replies", take_replies},
      {"evaluate", evaluate_expression},
      {"type", doing([](In in) { session().debugger().type(in.at("text").get<std::string>()); })},
      {"closeInput", doing([](In) { session().debugger().close_input(); })},
      {"operatorKey", doing([](In) { session().debugger().press_operator_key(); })},
      {"breakpoints", [](In) { return view_breakpoints(session()); }},
      {"setBreakpoint", [](In in) { return set_breakpoint(session(), in); }},
      {"removeBreakpoint",
       doing([](In in) { session().debugger().breakpoints().remove(in.at("number")); })},
      {"locate", locate_line},
      {"diagnostics", [](In) { return view_diagnostics(session().take_diagnostics()); }},
      {"machine", [](In) { return session().is_loaded() ? view_machine(session()) : Json(); }},
      {"stack", [](In in) { return view_stack(session(), in.at("frame")); }},
      {"lineTimes", [](In) { return view_line_times(session()); }},
      {"words",
       [](In in) {
         return view_words(session(), Address(in.at("first").get<int>()), in.at("count"),
                           in.at("ahead"));
       }},
      {"data", [](In) { return Json(session().debugger().loaded().data.text); }},
      {"reader", frames_in_reader},
      {"printout", [](In in) { return view_printout(session(), in.at("most")); }},
      {"paper", [](In in) { return view_paper(session(), in.at("most")); }},
      {"compare", [](In in) { return view_comparison(in.at("ours"), in.at("published")); }},
      {"punched", [](In) { return Json(session().debugger().punched()); }},
      {"programTape", program_tape},
      {"textTape",
       [](In in) {
         return Json(
             tape::punch_iso(source_from(in), tape::OnUnknown::refuse, algol::reference_signs)
                 .frames);
       }},
      {"readFile", read_file},
      {"matrixJob", matrix_job},
      {"real", [](In in) { return view_real(in.at("text")); }},
      {"addition",
       [](In in) { return view_addition(in.at("left"), in.at("right"), in.at("subtract")); }},
  };
  return calls.at(name)(arguments);
}

}  // namespace
}  // namespace rc4000::web

/// Takes `[name, arguments]`. Gives `{"result": ...}`, `{"refusal": text}` for bad input, or
/// `{"fault": text}`. The answer holds until the next call.
extern "C" const char* rc4000_call(const char* request) {
  using rc4000::web::Json;
  static std::string answer;
  Json reply;
  try {
    const Json parsed = Json::parse(request);
    reply["result"] = rc4000::web::call(parsed.at(0), parsed.at(1));
  } catch (const rc4000::InputError& error) {
    reply = {{"refusal", error.what()}};
  } catch (const std::exception& error) {
    reply = {{"fault", error.what()}};
  }
  answer = reply.dump(-1, ' ', false, Json::error_handler_t::replace);
  return answer.c_str();
}
