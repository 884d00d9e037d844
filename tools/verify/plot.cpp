// Draws the timing plot as SVG. It has two panels, one by order and one by eps1. In each, a ring is
// a published time, and a line with dots joins ours. The picture brings its own background, light
// or dark as the viewer prefers, because it is shown both in the web page and in the manual.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "tools/verify/render.hpp"

namespace rc4000::verify {
namespace {

constexpr std::string_view plot_style = R"(<style>
.plot text{font:13px system-ui,"Segoe UI",Helvetica,Arial,sans-serif;fill:#55524b}
.plot .title{font-size:15px;font-weight:600;fill:#24221e}
.plot .paper{fill:#fdfcf9;stroke:#dedad0}.plot .grid{stroke:#e9e5db}.plot .axis{stroke:#a39e92}
.plot .s0{color:#1f5fa8}.plot .s1{color:#b0520f}.plot .s2{color:#1d7a5c}.plot .key{color:#55524b}
.plot .ours{fill:none;stroke:currentColor;stroke-width:2;stroke-linejoin:round}
.plot .dot,.plot text.name{fill:currentColor}
.plot .then{fill:#fdfcf9;stroke:currentColor;stroke-width:1.8}
@media (prefers-color-scheme:dark){
.plot text{fill:#b4b0a6}.plot .title{fill:#ece9e1}
.plot .paper{fill:#1d1e20;stroke:#3a3b3e}.plot .grid{stroke:#2e2f32}.plot .axis{stroke:#6c6b67}
.plot .s0{color:#7db3f0}.plot .s1{color:#f0a668}.plot .s2{color:#62c9a4}.plot .key{color:#b4b0a6}
.plot .then{fill:#1d1e20}}
</style>
)";

// In pixels. SVG counts y downwards from the top.
constexpr double panel_top = 76;
constexpr double panel_bottom = 330;
constexpr double panel_width = 350;

/// One line of a panel. It has a point for each tick of the horizontal axis.
struct Series {
  std::string name;
  std::vector<const Figure*> points;
};

struct Panel {
  double left = 0;
  std::string title;
  std::string axis;
  std::vector<std::string> ticks;
  std::vector<Series> series;
};

/// Draws the grid and the labels of the axes first, so that the series lie on top of them.
std::string draw_panel(const Panel& panel) {
  double highest = 1;
  for (const Series& series : panel.series) {
    for (const Figure* point : series.points) {
      highest = std::max({highest, point->our_value, point->published_value});
    }
  }
  // Grid lines are an even number of seconds apart, which gives at most seven steps.
  const double step = std::ceil(highest / 14) * 2;
  const int steps = static_cast<int>(std::ceil(highest / step));
  // These turn a time and the number of a tick into pixels.
  const auto y = [&](double seconds) {
    return panel_bottom - (panel_bottom - panel_top) * seconds / (step * steps);
  };
  const auto x = [&](std::size_t i) {
    const double gaps = std::max(1.0, static_cast<double>(panel.ticks.size()) - 1);
    return panel.left + 18 + (panel_width - 36) * static_cast<double>(i) / gaps;
  };

  std::string svg = fmt::format(
      "<text class='title' x='{}' y='34'>{}</text>\n"
      "<text x='{}' y='58'>seconds</text>\n",
      panel.left - 30, panel.title, panel.left - 30);
  for (int i = 0; i <= steps; ++i) {
    svg += fmt::format(
        "<path class='{}' d='M{} {:.1f}h{}'/>"
        "<text x='{}' y='{:.1f}' text-anchor='end'>{}</text>\n",
        i == 0 ? "axis" : "grid", panel.left, y(i * step), panel_width, panel.left - 10,
        y(i * step) + 4, i * step);
  }
  for (std::size_t i = 0; i < panel.ticks.size(); ++i) {
    svg += fmt::format("<text x='{:.1f}' y='{}' text-anchor='middle'>{}</text>\n", x(i),
                       panel_bottom + 22, panel.ticks[i]);
  }
  svg += fmt::format("<text x='{}' y='{}' text-anchor='middle'>{}</text>\n",
                     panel.left + panel_width / 2, panel_bottom + 44, panel.axis);

  for (std::size_t s = 0; s < panel.series.size(); ++s) {
    const std::vector<const Figure*>& points = panel.series[s].points;
    std::string line;
    std::string marks;
    for (std::size_t i = 0; i < points.size(); ++i) {
      line += fmt::format("{:.1f},{:.1f} ", x(i), y(points[i]->our_value));
      marks += fmt::format(
          "<circle class='then' cx='{0:.1f}' cy='{1:.1f}' r='4.5'/>"
          "<circle class='dot' cx='{0:.1f}' cy='{2:.1f}' r='2.5'/>\n",
          x(i), y(points[i]->published_value), y(points[i]->our_value));
    }
    svg += fmt::format("<g class='s{}'><polyline class='ours' points='{}'/>\n{}", s, line, marks);
    if (!panel.series[s].name.empty()) {
      svg += fmt::format(
          "<path class='ours' d='M{} {}h18'/><text class='name' x='{}' y='{}'>{}</text>",
          panel.left + 8, panel_top + 9 + 18 * s, panel.left + 32, panel_top + 13 + 18 * s,
          panel.series[s].name);
    }
    svg += "</g>\n";
  }
  return svg;
}

}  // namespace

/// Sorts the figures into two panels side by side, the left with a curve for each task and the
/// right with one curve, and puts the key below them.
std::string timing_plot(const Report& report) {
  Panel by_order{60, "Time by order", "order of the matrix"};
  by_order.series = {
      {"I: all values and vectors"}, {"II: all values"}, {"III: one value and vector"}};
  for (const Figure& figure : report.part("times/by-order")->figures) {
    if (figure.trial.task == 1) by_order.ticks.push_back(std::to_string(figure.trial.order));
    by_order.series[figure.trial.task - 1].points.push_back(&figure);
  }

  Panel by_eps1{500, "Time by eps1, for task I at order 20", "eps1"};
  by_eps1.series.emplace_back();
  for (const Figure& figure : report.part("times/by-eps1")->figures) {
    by_eps1.ticks.push_back(
        fmt::format("10<tspan dy='-5' font-size='10'>\u2212{}</tspan>", figure.trial.digits));
    by_eps1.series[0].points.push_back(&figure);
  }

  return fmt::format(
      "<svg xmlns='http://www.w3.org/2000/svg' class='plot' viewBox='0 0 880 424' width='880' "
      "height='424' role='img'>\n"
      "<title>Run times of householder: as published in 1970, and on the emulated RC 4000</title>\n"
      "{}<rect class='paper' x='.5' y='.5' width='879' height='423' rx='8'/>\n{}{}"
      "<g class='key'><circle class='then' cx='290' cy='400' r='4.5'/>"
      "<text x='302' y='404'>published in 1970</text>\n"
      "<path class='ours' d='M450 400h28'/><circle class='dot' cx='464' cy='400' r='2.5'/>"
      "<text x='486' y='404'>emulated RC 4000</text></g>\n</svg>\n",
      plot_style, draw_panel(by_order), draw_panel(by_eps1));
}

}  // namespace rc4000::verify
