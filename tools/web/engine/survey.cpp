// The survey runs in strides that grow with the time gone by, so that a long run costs few more
// stops than a short one. Samples of the same activity are joined, and if there are still too many,
// every other one is dropped.
#include "tools/web/engine/survey.hpp"

#include <algorithm>
#include <array>
#include <chrono>
#include <cstddef>
#include <optional>
#include <utility>

namespace rc4000::web {
namespace {

constexpr Cycles shortest_stride = std::chrono::milliseconds(2);
/// A stride is this part of the time gone by, and joined samples span no more than that part.
constexpr int strides_in_run = 2000;
constexpr int spans_in_run = 100;
constexpr std::size_t most_samples = 1000;
/// What one call of advance() may do.
constexpr Cycles computing_in_turn = std::chrono::seconds(2);
constexpr int strides_in_turn = 1000;

}  // namespace

Survey::Survey(const Session& session) : debugger_(open_target(session.document()).target.value()) {
  debugger_.replay(session.debugger().journals());
  debugger_.begin(debugger::Move::run);
}

Json Survey::advance(Cycles horizon) {
  const Cycles turn_ends = std::min(horizon, samples_.back().computing + computing_in_turn);
  for (int i = 0; i < strides_in_turn; ++i) {
    if (end_ != End::not_yet || samples_.back().computing >= turn_ends) break;
    take_stride();
  }

  constexpr std::array activities{"loading", "computing", "typing", "waiting"};
  Json view = {{"samples", Json::array()}, {"programStarts", Json::array()}, {"end", nullptr}};
  for (const Sample& sample : samples_) {
    view["samples"].push_back(
        {{"computing", sample.computing.count()},
         {"waiting", sample.waiting.count()},
         {"activity", activities.at(static_cast<std::size_t>(sample.activity))}});
  }
  for (const Cycles start : program_starts_) view["programStarts"].push_back(start.count());
  if (samples_.back().computing >= horizon) view["end"] = "horizon";
  if (end_ == End::ended) view["end"] = "ended";
  if (end_ == End::needs_input) view["end"] = "needsInput";
  return view;
}

void Survey::take_stride() {
  using Reason = debugger::Event::Reason;
  const Cycles stride = std::max(shortest_stride, samples_.back().time() / strides_in_run);
  const std::optional<debugger::Event> event =
      debugger_.advance({.until = debugger_.time() + stride});
  take_sample();
  if (!event) return;

  if (event->reason == Reason::needs_input) {
    end_ = End::needs_input;
  } else if (event->reason != Reason::ended) {
    debugger_.begin(debugger::Move::run);  // An alarm has yet to be typed.
  } else if (debugger_.has_next_program()) {
    program_starts_.push_back(samples_.back().time());
    debugger_.open_program(debugger_.program_number() + 1);
    debugger_.begin(debugger::Move::run);
  } else {
    end_ = End::ended;
  }
}

Survey::Activity Survey::activity_until(const Sample& now) const {
  const Sample& before = samples_.back();
  if (debugger_.loaded().is_loading()) return Activity::loading;
  if (now.computing - before.computing >= now.waiting - before.waiting) return Activity::computing;
  const Typewriter& typewriter = debugger_.machine().state().typewriter;
  // There is a short gap between one character and the next.
  const bool is_typing =
      typewriter.busy() ? !typewriter.reading : before.activity == Activity::typing;
  return is_typing ? Activity::typing : Activity::waiting;
}

void Survey::take_sample() {
  const job::Stats stats = debugger_.stats();
  Sample now{stats.computing, stats.waiting};
  if (now.time() == samples_.back().time()) return;
  now.activity = activity_until(now);

  const std::size_t count = samples_.size();
  const bool joins = count > 1 && samples_.back().activity == now.activity &&
                     now.time() - samples_[count - 2].time() < now.time() / spans_in_run;
  if (joins) samples_.pop_back();
  if (samples_.size() >= most_samples) {
    std::vector<Sample> fewer;
    for (std::size_t i = 0; i < samples_.size(); i += 2) fewer.push_back(samples_[i]);
    samples_ = std::move(fewer);
  }
  samples_.push_back(now);
}

}  // namespace rc4000::web
