// A small graph as a picture in SVG, which the report's style sheet colours.

#ifndef LODE_CLIENT_CLI_REPORT_DRAWING_H_
#define LODE_CLIENT_CLI_REPORT_DRAWING_H_

#include <string>
#include <string_view>
#include <vector>

namespace lode {

struct Drawing {
  struct Node {
    std::vector<std::string> lines;  // Printable. None makes a dot.
    int tone = 0;                    // From 0, which is grey, to 7.
    double x = 0;
    double y = 0;

    double Width() const;
    double Height() const;
  };

  struct Link {
    int source;
    int target;
    std::string label;             // Printable.
    std::string_view stroke = {};  // Or "double", "triple" or "dashed".
    bool arrow = false;
    bool is_opposed = false;  // By another arrow, so that each bends aside.
  };

  // Places the nodes, which must be connected, so that distances on the page
  // follow those along the links, and no two overlap.
  void LayOut();
  std::string Svg() const;

  std::vector<Node> nodes;
  std::vector<Link> links;
};

}  // namespace lode

#endif  // LODE_CLIENT_CLI_REPORT_DRAWING_H_
