// A small scenario to sweep.
#pragma once

#include <gmock/gmock.h>

#include <boost/tokenizer.hpp>
#include <map>
#include <sstream>

#include "ssdvp/models/base/files.h"
#include "ssdvp/tests/support/background.h"
#include "ssdvp/tests/support/scratch.h"

namespace ssdvp::sweep {

using test::Background;
using test::eventually;
using test::Words;

class SweepTest : public testing::Test {
 protected:
  using Finished = std::map<std::filesystem::path, std::filesystem::file_time_type>;

  [[nodiscard]] Words command(const Words& options) const {
    Words words{SSDVP_BINARY_DIR "/ssdvp", "sweep", scenario, "--out", out};
    words.insert(words.end(), options.begin(), options.end());
    return words;
  }

  [[nodiscard]] test::Outcome sweep(const Words& options) const {
    return test::run_program(command(options));
  }

  [[nodiscard]] Finished finished() const {
    Finished found;
    std::error_code error;
    for (const auto& point : std::filesystem::directory_iterator(out / "points", error)) {
      const auto time = std::filesystem::last_write_time(point.path() / "results.json", error);
      if (!error) found[point.path()] = time;
    }
    return found;
  }

  // The cells under a heading.
  [[nodiscard]] Words column(const std::string& heading, const char* file = "sweep.csv") const {
    std::istringstream lines(read_file(out / file));
    std::vector<Words> rows;
    for (std::string line; std::getline(lines, line);) {
      const boost::tokenizer<boost::escaped_list_separator<char>> cells(line);
      rows.emplace_back(cells.begin(), cells.end());
    }
    const auto index =
        static_cast<std::size_t>(std::ranges::find(rows[0], heading) - rows[0].begin());
    Words cells;
    for (std::size_t row = 1; row < rows.size(); ++row) cells.push_back(rows[row].at(index));
    return cells;
  }

  // Takes a finished point's result away, and puts a folder where its next run must put `file`.
  void obstruct(std::size_t row, const std::string& file) const {
    const std::filesystem::path point = out / column("folder").at(row);
    std::filesystem::remove(point / "results.json");
    std::filesystem::remove(point / file);
    std::filesystem::create_directory(point / file);
  }

  test::Scratch scratch;
  std::filesystem::path out = scratch / "out";
  std::filesystem::path scenario = scratch.write("mix.yaml", R"(
platform: small
tenants:
  - name: reader
    synthetic: {rw: randread, bs: 8KiB, iodepth: 2, number_ios: 300}
  - name: writer
    synthetic: {rw: randwrite, bs: 32KiB, iodepth: 8, number_ios: 800}
)");
};

}  // namespace ssdvp::sweep
