#include "client/cli/report/drawing.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "base/utf8.h"
#include "client/cli/output/escapes.h"

namespace lode {
namespace {

// Of the style sheet's font, at its widest in common use.
constexpr double kLetterWidth = 7.6;
constexpr double kLineHeight = 15;

// The share of the way to `other` that lies within the box of `node`.
template <typename Place>
double ShareWithin(const Drawing::Node& node, const Place& other) {
  return std::min(node.Width() / 2 / (std::abs(other.x - node.x) + 1e-9),
                  node.Height() / 2 / (std::abs(other.y - node.y) + 1e-9));
}

struct Spot {
  double x;
  double y;
};

double LabelWidth(const Drawing::Link& link) {
  return kLetterWidth * static_cast<double>(DisplayWidth(link.label));
}

// Beside the middle of a link, by `times` as far as its own middle lies. An
// opposed one bends by enough for two labels to stand side by side.
Spot BesideMiddle(const Drawing::Link& link, const Drawing::Node& from,
                  const Drawing::Node& to, double times) {
  const double angle = std::atan2(to.y - from.y, to.x - from.x);
  const double bend =
      link.is_opposed
          ? times * (10 + std::abs(std::sin(angle)) * LabelWidth(link) / 2)
          : 0;
  return {std::midpoint(from.x, to.x) - bend * std::sin(angle),
          std::midpoint(from.y, to.y) + bend * std::cos(angle)};
}

Spot LabelSpot(const Drawing::Link& link, const Drawing::Node& from,
               const Drawing::Node& to) {
  if (link.is_opposed) return BesideMiddle(link, from, to, 1);
  // Off the middle of what shows, where the diagonals of a ring would cross.
  const double start = ShareWithin(from, to);
  const double along = start + 0.42 * (1 - start - ShareWithin(to, from));
  return {std::lerp(from.x, to.x, along), std::lerp(from.y, to.y, along)};
}

// Its tip is at the rim of the target's box.
void AppendArrow(const Drawing::Link& link, const Drawing::Node& from,
                 const Drawing::Node& to, std::string& out) {
  const Spot control = BesideMiddle(link, from, to, 2);
  const double inside = ShareWithin(to, control);
  const Spot tip = {std::lerp(to.x, control.x, inside),
                    std::lerp(to.y, control.y, inside)};
  if (link.is_opposed) {
    AppendText(out, R"(<path d="M{:.0f} {:.0f}Q{:.0f} {:.0f} {:.0f} {:.0f}"/>)",
               from.x, from.y, control.x, control.y, tip.x, tip.y);
  }
  AppendText(
      out,
      R"svg(<path class="tip" d="M0 0l-9 4v-8z" transform="translate({:.0f} {:.0f}) rotate({:.0f})"/>)svg",
      tip.x, tip.y,
      std::atan2(to.y - control.y, to.x - control.x) * 180 / M_PI);
}

void AppendLink(const Drawing::Link& link, const Drawing::Node& from,
                const Drawing::Node& to, std::string& out) {
  if (link.is_opposed) return AppendArrow(link, from, to, out);
  const double dx = to.x - from.x;
  const double dy = to.y - from.y;
  const auto line = [&](std::string_view kind, double end) {
    AppendText(out, R"(<path class="{}" d="M{:.0f} {:.0f}l{:.0f} {:.0f}"/>)",
               kind, from.x, from.y, dx * end, dy * end);
  };
  if (link.stroke == "double" || link.stroke == "triple") {
    line("wide", 1);
    line("gap", 1);
  }
  if (link.stroke != "double") line(link.stroke == "dashed" ? "dashed" : "", 1);
  if (link.arrow) AppendArrow(link, from, to, out);
}

void AppendNode(const Drawing::Node& node, std::string& out) {
  const double top = node.y - node.Height() / 2;
  AppendText(out,
             R"(<rect class="tone{}" x="{:.0f}" y="{:.0f}" width="{:.0f}" )"
             R"(height="{:.0f}" rx="11"/>)",
             node.tone, node.x - node.Width() / 2, top, node.Width(),
             node.Height());
  for (double y = top; const std::string& line : node.lines) {
    AppendText(out, R"(<text x="{:.0f}" y="{:.0f}">{}</text>)", node.x,
               y += kLineHeight, XmlText(line));
  }
}

}  // namespace

double Drawing::Node::Width() const {
  size_t letters = 0;
  for (const std::string& line : lines)
    letters = std::max(letters, DisplayWidth(line));
  return 14 + kLetterWidth * static_cast<double>(letters);
}

double Drawing::Node::Height() const {
  return lines.empty() ? 14
                       : 7 + kLineHeight * static_cast<double>(lines.size());
}

std::string Drawing::Svg() const {
  constexpr double kMargin = 6;
  double left = HUGE_VAL;
  double top = HUGE_VAL;
  double right = -HUGE_VAL;
  double bottom = -HUGE_VAL;
  for (const Node& node : nodes) {
    left = std::min(left, node.x - node.Width() / 2 - kMargin);
    right = std::max(right, node.x + node.Width() / 2 + kMargin);
    top = std::min(top, node.y - node.Height() / 2 - kMargin);
    bottom = std::max(bottom, node.y + node.Height() / 2 + kMargin);
  }
  for (const Link& link : links) {
    if (!link.arrow) continue;
    const auto [x, y] = LabelSpot(link, nodes[link.source], nodes[link.target]);
    left = std::min(left, x - LabelWidth(link) / 2 - kMargin);
    right = std::max(right, x + LabelWidth(link) / 2 + kMargin);
    top = std::min(top, y - kLineHeight);
    bottom = std::max(bottom, y + kLineHeight);
  }
  std::string out = fmt::format(
      R"(<svg class="graph {4}" role="img" aria-label="Picture" width="{2:.0f}" )"
      R"(viewBox="{0:.0f} {1:.0f} {2:.0f} {3:.0f}">)",
      left, top, right - left, bottom - top,
      links.size() > 3 * nodes.size() ? "crowded" : "");
  for (const Link& link : links)
    AppendLink(link, nodes[link.source], nodes[link.target], out);
  for (const Link& link : links) {
    if (link.label.empty()) continue;
    const auto [x, y] = LabelSpot(link, nodes[link.source], nodes[link.target]);
    AppendText(out, R"(<text class="note" x="{:.0f}" y="{:.0f}">{}</text>)", x,
               y + 4, XmlText(link.label));
  }
  for (const Node& node : nodes) AppendNode(node, out);
  return out + "</svg>\n";
}

}  // namespace lode
