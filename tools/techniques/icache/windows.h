// iCache's examples: the features of a window of samples, and the labels of the interval after it.
#pragma once

#include <array>
#include <cstddef>
#include <functional>
#include <vector>

#include "ssdvp/models/learn/examples.h"
#include "ssdvp/sw/techniques/icache/features.h"
#include "ssdvp/tools/training/recipe.h"

namespace ssdvp::techniques::icache {

// How a window is shown to a model.
struct Presentation {
  std::array<bool, sw::icache::feature_count> features{true, true, true, true};  // others read 0
  bool pooled = false;  // as one step that holds the means of 18 stretches, not as a sequence
};

class Windows {
 public:
  struct Window {
    std::size_t recording;
    std::size_t end;    // the period after its last
    learn::Knees next;  // the label
    learn::Knees last;  // the label of the interval before
  };

  // Throws InputError if there is no window.
  Windows(const Labels& labels, const training::Selection& selection);

  [[nodiscard]] const std::vector<Window>& all() const { return windows_; }
  [[nodiscard]] std::uint32_t granularity() const { return granularity_; }
  [[nodiscard]] std::size_t recordings() const { return features_.size(); }

  // Targets are MBP and OAP as shares of the cache. It refers to this object.
  [[nodiscard]] learn::Examples examples(const Presentation& presentation = {}) const;

 private:
  std::size_t length_;
  std::uint32_t granularity_;
  std::vector<std::vector<sw::icache::Features>> features_;  // by recording and period
  std::vector<Window> windows_;
};

}  // namespace ssdvp::techniques::icache
