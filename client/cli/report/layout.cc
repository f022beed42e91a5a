// Lowers the stress of a drawing by stochastic gradient descent (Zheng, Pawar
// and Goodman): moves one pair of nodes at a time towards its wanted distance,
// in ever smaller steps.

#include <algorithm>
#include <cmath>
#include <complex>
#include <random>
#include <vector>

#include "base/utf8.h"
#include "client/cli/report/drawing.h"

namespace lode {
namespace {

using Point = std::complex<double>;

struct WantedDistance {
  size_t a;
  size_t b;
  double length;
};

// Paths zigzag, as the chains of a molecule do, which makes rings regular.
std::vector<WantedDistance> WantedDistances(const Drawing& drawing) {
  const size_t n = drawing.nodes.size();
  std::vector<double> path(n * n, static_cast<double>(n));
  for (const Drawing::Link& link : drawing.links)
    path[link.source * n + link.target] = path[link.target * n + link.source] =
        1;
  for (size_t via = 0; via < n; ++via) {
    for (size_t i = 0; i < n * n; ++i)
      path[i] =
          std::min(path[i], path[i / n * n + via] + path[via * n + i % n]);
  }
  std::vector<WantedDistance> pairs;
  for (size_t a = 0; a < n; ++a) {
    for (size_t b = 0; b < a; ++b) {
      const double links = path[a * n + b];
      pairs.push_back(
          {a, b, std::sqrt(0.75 * links * links + 0.25 * std::fmod(links, 2))});
    }
  }
  return pairs;
}

// Returns the stress that is left.
double Relax(std::vector<WantedDistance>& pairs, std::minstd_rand& random,
             std::vector<Point>& points) {
  constexpr int kRounds = 40;
  std::uniform_real_distribution<double> anywhere;
  for (Point& point : points) point = {anywhere(random), anywhere(random)};
  double first_step = 1;
  for (const WantedDistance& pair : pairs)
    first_step = std::max(first_step, pair.length * pair.length);
  double stress = 0;
  for (int round = 0; round < kRounds; ++round) {
    const double step =
        first_step * std::pow(0.02 / first_step, round / (kRounds - 1.0));
    std::ranges::shuffle(pairs, random);
    stress = 0;
    for (const auto& [a, b, length] : pairs) {
      const double distance = std::abs(points[a] - points[b]) + 1e-9;
      const Point pull = (points[a] - points[b]) *
                         std::min(step / (length * length), 1.0) *
                         (distance - length) / (2 * distance);
      points[a] -= pull;
      points[b] += pull;
      stress += std::pow(distance / length - 1, 2);
    }
  }
  return stress;
}

// Centres the points, with their longest extent from left to right, and the
// first on the left.
void Level(std::vector<Point>& points) {
  Point centre;
  for (const Point point : points)
    centre += point / static_cast<double>(points.size());
  Point axis;
  for (const Point point : points) axis += (point - centre) * (point - centre);
  for (Point& point : points)
    point = (point - centre) * std::polar(1.0, -std::arg(axis) / 2);
  if (points[0].real() <= 0) return;
  for (Point& point : points) point = -std::conj(point);
}

// Returns whether they overlapped.
bool PushApart(Drawing::Node& a, Drawing::Node& b, Point sizes) {
  constexpr double kGap = 10;
  const double across = sizes.real() / 2 + kGap - std::abs(a.x - b.x);
  const double down = sizes.imag() / 2 + kGap - std::abs(a.y - b.y);
  if (across < 1 || down < 1) return false;
  double& first = across < down ? a.x : a.y;
  double& second = across < down ? b.x : b.y;
  const double push = std::copysign(std::min(across, down) / 2, first - second);
  first += push;
  second -= push;
  return true;
}

}  // namespace

void Drawing::LayOut() {
  std::vector<WantedDistance> pairs = WantedDistances(*this);
  // NOLINTNEXTLINE(cert-msc32-c,cert-msc51-cpp): the same picture each time.
  std::minstd_rand random;
  std::vector<Point> best;
  std::vector<Point> points(nodes.size());
  double least = HUGE_VAL;
  // A small graph is cheap to try again, and a folded ring in it is plain to
  // see.
  for (int tries = nodes.size() <= 40 ? 4 : 1; tries > 0; --tries) {
    const double stress = Relax(pairs, random, points);
    if (stress < least) best = points;
    least = std::min(least, stress);
  }
  Level(best);

  std::vector<Point> sizes;
  Point unit;  // The length of a link, across and down.
  double extent = 0;
  for (size_t v = 0; v < nodes.size(); ++v) {
    sizes.emplace_back(nodes[v].Width(), nodes[v].Height());
    unit += (sizes[v] + Point(22, 22)) / static_cast<double>(nodes.size());
    extent = std::max(extent, std::abs(best[v]));
  }
  size_t letters = 0;
  for (const Link& link : links) {
    // An arrowhead takes as much room as two.
    letters = std::max(letters, DisplayWidth(link.label) +
                                    (link.arrow && link.label.empty() ? 2 : 0));
  }
  unit += Point(12, 18) * static_cast<double>(letters);
  // In a dense graph all are near all, and need more room than that.
  const double room = std::max(
      1.0, 0.6 * std::sqrt(static_cast<double>(nodes.size())) / (extent + 0.3));
  for (size_t v = 0; v < nodes.size(); ++v) {
    nodes[v].x = best[v].real() * unit.real() * room;
    nodes[v].y = best[v].imag() * unit.imag() * room;
  }
  bool moved = true;
  for (int round = 0; moved && round < 200; ++round) {
    moved = false;
    for (const WantedDistance& pair : pairs) {
      moved |= PushApart(nodes[pair.a], nodes[pair.b],
                         sizes[pair.a] + sizes[pair.b]);
    }
  }
}

}  // namespace lode
