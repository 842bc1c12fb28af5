// Reports, as headless Chromium draws them.

#include <gmock/gmock.h>
#include <unistd.h>

#include <boost/json/parse.hpp>
#include <boost/json/value_to.hpp>

#include "ssdvp/models/base/files.h"
#include "ssdvp/models/base/json.h"
#include "ssdvp/tests/support/scratch.h"

namespace ssdvp::report {
namespace {

using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsSupersetOf;
using Words = std::vector<std::string>;

const std::string awkward_name = "<b>&\"=1";
const std::string closing_name = "</script><i id=injected>";

// Runs after the page's own scripts, and leaves the value of `probe` in the page as JSON.
constexpr std::string_view probe_tools = R"(
const all = (selector) => [...document.querySelectorAll(selector)];
const texts = (selector) => all(selector).map((element) => element.textContent);
const chart = (title) => Chart.getChart(all("canvas").find((c) => c.ariaLabel === title));
const blank = (canvas) =>
  !canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data.some((x) => x);
const seen = {
  state: document.body.dataset.state,
  blank_charts: all("canvas").filter(blank).length,
  markup_from_names: all("#injected, td b, .legend b, option b").length,
  fetched: performance.getEntriesByType("resource").length,
  headings: texts("h2"),
  ...probe(),
};
document.body.replaceChildren("@seen@" + JSON.stringify(seen).replace(/[<>&\u00a0]/g,
    (c) => "\\u" + c.charCodeAt(0).toString(16).padStart(4, "0")) + "@seen@");
)";

class Report : public testing::Test {
 protected:
  // Opens out/report.html and gives what the script's probe() returns.
  json::value look(const std::string& probe) {
    const auto page =
        scratch.write("probed.html", read_file(out / "report.html") + "<script>{" + probe +
                                         std::string(probe_tools) + "}</script>");
    const char* browser = std::getenv("CHROMIUM");
    Words command{browser != nullptr ? browser : "chromium",
                  "--headless",
                  "--disable-gpu",
                  "--disable-quic",
                  "--no-first-run",
                  "--disable-background-networking",
                  "--disable-component-update",
                  "--disable-sync",
                  "--host-resolver-rules=MAP * ~NOTFOUND",
                  "--user-data-dir=" + (scratch / "profile").string(),
                  "--dump-dom"};
    if (geteuid() == 0) command.emplace_back("--no-sandbox");  // it will not start as root without
    command.push_back("file://" + page.string());

    const test::Outcome outcome = test::run_program(command);
    const std::string mark = "@seen@";
    const std::size_t start = outcome.out.find(mark + '{');
    if (start == std::string::npos) throw std::runtime_error("the probe failed: " + outcome.err);
    json::value seen = json::parse(
        outcome.out.substr(start + mark.size(), outcome.out.rfind(mark) - start - mark.size()));
    EXPECT_EQ(seen.at("state"), "ready");
    EXPECT_EQ(seen.at("blank_charts"), 0);
    EXPECT_EQ(seen.at("markup_from_names"), 0);
    EXPECT_EQ(seen.at("fetched"), 0);
    return seen;
  }

  static Words words(const json::value& list) { return json::value_to<Words>(list); }
  static double number(const json::value& value) { return value.to_number<double>(); }

  test::Scratch scratch;
  std::filesystem::path out = scratch / "out";
  std::filesystem::path scenario = scratch.write("mix.yaml", R"(
platform: small
duration: 200ms
device: {cache: {size: 2MiB}, accelerator: {engine: model}}
tenants:
  - name: ')" + awkward_name + R"('
    synthetic: {rw: randread, bs: 8KiB, iodepth: 2, size: 4MiB}
  - name: ')" + closing_name + R"('
    synthetic: {rw: randwrite, bs: 8KiB, iodepth: 8}
)");
};

TEST_F(Report, OfARunDrawsItsResults) {
  const test::Outcome run = test::run_ssdvp(
      {"run", scenario, "--out", out, "--set=device.ftl={precondition: aged, spare: 25%}",
       "--set=device.flash={blocks: 32, pages: 16}",
       "--set=firmware={cache_allocator: icache, sampling_period: 1ms, interval: 190ms}"});
  ASSERT_EQ(run.status, 0) << run.err;
  ASSERT_EQ(test::run_ssdvp({"report", out}).status, 0);
  const json::value seen = look(R"(const probe = () => ({
    callouts: texts(".callout"),
    names: texts("td.text"),
    heat_cells: all(".heat td").length,
    mbp: chart(texts("td.text")[1]).data.datasets.find((d) => d.label === "MBP").data.at(-1).y,
    stages: sum(chart("Where the mean latency went").data.datasets.map((d) => d.data[1])),
    gc: chart("Events a second").data.datasets[0].data.some((point) => point.y > 0),
  });)");

  const json::value results = load_json(out / "results.json");
  EXPECT_THAT(words(seen.at("headings")),
              ElementsAre("Over time", "Cache partitions", "Latency", "Utilisation",
                          "Data on its way to flash", "Garbage collection"));
  EXPECT_THAT(words(seen.at("callouts")),
              Contains(std::string(results.at("bottleneck").at("sentence").as_string())));
  EXPECT_THAT(words(seen.at("names")), ElementsAre(awkward_name, closing_name));
  EXPECT_EQ(seen.at("heat_cells"), 4 * (1 + 2));  // four channels, each with two dies
  EXPECT_EQ(number(seen.at("mbp")),
            8192 * number(results.at("allocations").as_array().back().at("mbp").at(1)));
  EXPECT_NEAR(number(seen.at("stages")), 1, 0.01);
  EXPECT_EQ(seen.at("gc"), true);
}

TEST_F(Report, OfASweepSortsAndFindsTheParetoFront) {
  ASSERT_EQ(test::run_ssdvp({"sweep", scenario, "--out", out, "--set=duration=20ms", "--seeds=2",
                             "--vary=device.flash.channels=4,2,8", "--vary=device.flash.chips=1,2"})
                .status,
            0);
  // Channels x chips: 4x1, 4x2, 2x1, 2x2, 8x1, 8x2. With these latencies 8x1 beats 8x2 and 2x2
  // beats 4x2; by channels alone, 2x2 beats 2x1 and 4x1 as well.
  json::value sweep = load_json(out / "sweep.json");
  const std::array latencies{700, 600, 900, 500, 300, 400};
  for (std::size_t i = 0; i < latencies.size(); ++i) {
    sweep.at("designs").at(i).at("metrics").at("mean_us").at("mean") = latencies.at(i);
  }
  write_file(out / "sweep.json", pretty(sweep));
  ASSERT_EQ(test::run_ssdvp({"report", out}).status, 0);

  const json::value seen = look(R"(const probe = () => {
    const sorted = (column) => {
      all("#designs th")[column].click();
      return texts("#designs td:first-child").join();
    };
    const whole = {
      verdict: texts(".callout")[0],
      front: all("#pareto tbody tr").map((row) => row.cells[0].textContent + "x" + row.cells[1].textContent),
      by_channels: chart("Mean latency against device.flash.channels").data.datasets[0].data
          .map((point) => point.y).join(),
      orders: [sorted(0), sorted(2), sorted(2)],
      interval: chart("IOPS").data.datasets[0].errors[0],
      tenants: all("select").slice(0, 1).flatMap((s) => [...s.options].map((o) => o.text)),
    };
    all("select")[0].selectedIndex = 1;
    all("select")[0].dispatchEvent(new Event("change"));
    return {...whole, tenant_iops: chart("IOPS").data.datasets[0].data[0]};
  };)");

  EXPECT_THAT(words(seen.at("headings")),
              IsSupersetOf({"Against device.flash.channels", "Against device.flash.chips"}));
  EXPECT_EQ(seen.at("verdict"),
            "Mean latency runs from 300 µs (flash.channels 8, flash.chips 1) to 900 µs. The most "
            "that one key moves it: flash.channels 3×, flash.chips 1.8×.");
  EXPECT_THAT(words(seen.at("front")), ElementsAre("8x1", "2x2", "4x1", "2x1"));
  EXPECT_EQ(seen.at("by_channels"), "500,300");
  EXPECT_THAT(words(seen.at("orders")), ElementsAre("2,2,4,4,8,8", "8,8,2,4,4,2", "2,4,4,2,8,8"));
  EXPECT_THAT(words(seen.at("tenants")),
              ElementsAre("the whole drive", awkward_name, closing_name));
  const json::value& first = sweep.at("designs").at(0);
  EXPECT_DOUBLE_EQ(number(seen.at("interval")), number(first.at("metrics").at("iops").at("ci95")));
  EXPECT_DOUBLE_EQ(number(seen.at("tenant_iops")),
                   number(first.at("tenants").at(0).at("metrics").at("iops").at("mean")));
}

TEST_F(Report, RefusesAFolderWithoutResultsThatItCanRead) {
  const auto refusal = [&] {
    const test::Outcome outcome = test::run_ssdvp({"report", scratch.path()});
    EXPECT_EQ(outcome.status, 2);
    return outcome.err;
  };
  EXPECT_THAT(refusal(), HasSubstr("no results.json or sweep.json here"));
  scratch.write("results.json", "[1]");
  EXPECT_THAT(refusal(), HasSubstr("ssdvp did not write this"));
  scratch.write("results.json", R"({"version": 9, "tenants": []})");
  EXPECT_THAT(refusal(), HasSubstr("version is 9, and this ssdvp reads version 1"));
  EXPECT_FALSE(exists(scratch / "report.html"));
}

}  // namespace
}  // namespace ssdvp::report
