#include <fmt/core.h>
#include <gmock/gmock.h>

#include "ssdvp/models/base/files.h"
#include "ssdvp/tests/support/run.h"

namespace ssdvp {
namespace {

using testing::HasSubstr;

class Place : public testing::Test {
 protected:
  test::Outcome place(std::string_view scenario,
                      std::vector<std::string> options = {"--slo", "10%"}) {
    options.insert(options.begin(), {"place", scratch.write("fleet.yaml", scenario).string(),
                                     "--out", (scratch / "out").string()});
    return test::run_ssdvp(options);
  }

  [[nodiscard]] json::value placement() const { return load_json(scratch / "out/placement.json"); }

  // Each drive's tenants, as "a b | c".
  [[nodiscard]] std::string groups() const {
    const json::value placed = placement();
    std::string text;
    for (const json::value& drive : placed.at("drives").as_array()) {
      for (const json::value& tenant : drive.at("tenants").as_array()) {
        text += std::string(tenant.at("name").as_string()) + ' ';
      }
      text += "| ";
    }
    return text.substr(0, text.size() - 3);
  }

  test::Scratch scratch;
};

constexpr std::string_view readers_and_a_hog = R"(
duration: 500ms
tenants:
  - {name: a, synthetic: {rw: randread, bs: 8KiB, rate_iops: 300, rate_process: poisson}}
  - {name: hog, synthetic: {rw: randwrite, bs: 64KiB, iodepth: 8}}
  - {name: b, synthetic: {rw: randread, bs: 8KiB, rate_iops: 400, rate_process: poisson}}
)";

TEST_F(Place, KeepsLightReadersTogetherAndAwayFromAHeavyWriter) {
  const test::Outcome outcome = place(readers_and_a_hog);
  ASSERT_EQ(outcome.status, 0) << outcome.err;
  EXPECT_EQ(groups(), "a b | hog");

  const test::Results profile{placement().at_pointer("/drives/1/tenants/0/profile")};
  EXPECT_EQ(profile["/write_aligned_mean_size"], 65536);
  EXPECT_NEAR(profile["/depth"], 8, 0.1);
  EXPECT_NEAR(profile["/write_randomness"], 1, 0.01);

  const test::Results first = test::run_scenario(read_file(scratch / "out/drive-1.yaml"));
  EXPECT_EQ(first.text("/tenants/1/name"), "b");
}

TEST_F(Place, ALooserSloNeedsFewerDrivesAndLeavesNoStaleScenario) {
  ASSERT_EQ(place(readers_and_a_hog).status, 0);
  scratch.write("out/notes.yaml", "mine");
  for (const char* method : {"gray-box", "weighted-mean", "quota"}) {
    ASSERT_EQ(
        place(readers_and_a_hog, {"--slo", "1h", "--metric", "p99", "--method", method}).status, 0);
    EXPECT_EQ(groups(), "a hog b") << method;
  }
  EXPECT_FALSE(exists(scratch / "out/drive-2.yaml"));
  EXPECT_TRUE(exists(scratch / "out/notes.yaml"));
}

TEST_F(Place, KnowsAWorkloadByItsContentNotItsName) {
  const auto profiled = [&](const char* name, const char* file, const char* bytes) {
    scratch.write(file, fmt::format("128166372000000000,h,0,Read,0,4096,0\n"
                                    "128166372000100000,h,0,Write,8192,{},0\n",
                                    bytes));
    return place(fmt::format("tenants: [{{name: {}, trace: {{path: {}}}}}]", name, file)).out;
  };
  EXPECT_THAT(profiled("a", "one.csv", "4096"), HasSubstr("newly profiled: 1"));
  EXPECT_THAT(profiled("b", "two.csv", "4096"), HasSubstr("newly profiled: 0"));
  EXPECT_THAT(profiled("a", "one.csv", "8192"), HasSubstr("newly profiled: 1"));
}

TEST_F(Place, TakesMoreTenantsThanADriveAndRespectsCapacity) {
  std::string scenario = "tenants:\n";
  for (int i = 0; i < 320; ++i) scenario += "  - synthetic: {number_ios: 1}\n";
  ASSERT_EQ(place(scenario, {"--slo", "1h"}).status, 0);
  EXPECT_EQ(placement().at("drives").as_array().size(), 320 / 16);

  ASSERT_EQ(place(R"(tenants:
  - {name: big, capacity: 300GiB, synthetic: {number_ios: 1}}
  - {name: wide, synthetic: {number_ios: 1, size: 200GiB}}
  - {name: small, capacity: 100GiB, synthetic: {number_ios: 1}})",
                  {"--slo", "1h"})
                .status,
            0);
  EXPECT_EQ(groups(), "big small | wide");
}

// Both send every request at the same instants, which no feature shows.
TEST_F(Place, VerifyPartsTenantsThatThePredictionLetShare) {
  constexpr std::string_view in_step = R"(
duration: 1s
tenants:
  - {name: a, synthetic: {rw: read, bs: 1MiB, rate_iops: 10}}
  - {name: b, synthetic: {rw: read, bs: 1MiB, rate_iops: 10}}
)";
  ASSERT_EQ(place(in_step, {"--slo", "30%"}).status, 0);
  ASSERT_EQ(groups(), "a b");

  ASSERT_EQ(place(in_step, {"--slo", "30%", "--verify"}).status, 0);
  EXPECT_EQ(placement().at("drives").as_array().size(), 2);
  EXPECT_EQ(placement().at("moves"), 1);
}

TEST_F(Place, VerifiedLossesAreThoseOfASweep) {
  ASSERT_EQ(place(readers_and_a_hog, {"--slo", "1h", "--verify"}).status, 0);
  const std::string drive = read_file(scratch / "out/drive-1.yaml");
  const auto latency = [&](const std::vector<std::string>& overrides) {
    return test::run_scenario(drive, overrides)["/tenants/0/latency_us/mean"];
  };
  EXPECT_NEAR(test::Results{placement()}["/drives/0/tenants/0/simulated_loss"],
              latency({}) / latency({"tenants.hog.active=false", "tenants.b.active=false"}) - 1,
              1e-9);
}

TEST_F(Place, NamesAWorkloadThatMissesItsSloEvenAlone) {
  const test::Outcome outcome = place(R"(
duration: 50ms
tenants:
  - {name: slow, synthetic: {rw: randread, bs: 8KiB, rate_iops: 1000}}
  - {name: flood, synthetic: {rw: randread, bs: 128KiB, rate_iops: 60000}}
  - {name: quick, synthetic: {rw: randwrite, bs: 8KiB, rate_iops: 1000}}
)",
                                      {"--slo", "50us"});
  EXPECT_EQ(outcome.status, 0);
  EXPECT_THAT(outcome.err, HasSubstr("slow misses its SLO even alone: it gets"));
  EXPECT_THAT(outcome.err, HasSubstr("flood misses its SLO even alone: it offers more"));
  EXPECT_THAT(outcome.err, testing::Not(HasSubstr("quick")));
}

TEST_F(Place, RefusesAModelOfAnotherDriveButNotOfTheSameInOtherWords) {
  const auto with = [&](const char* assignment) {
    return place("tenants: [{synthetic: {number_ios: 1}}]", {"--slo", "10%", "--set", assignment});
  };
  const test::Outcome other = with("device.flash.channels=4");
  EXPECT_EQ(other.status, 2);
  EXPECT_THAT(other.err, HasSubstr("device.flash.channels is 4, not 8"));
  EXPECT_THAT(other.err, HasSubstr("ssdvp label --role gray-box"));
  EXPECT_EQ(with("firmware.cache_allocator=equal").status, 2);
  EXPECT_FALSE(exists(scratch / "out"));

  for (const char* same : {"device.cache.size=268435456", "device.flash.erase=3800us",
                           "platform=icache-paper", "device.accelerator.engine=model"}) {
    EXPECT_EQ(with(same).status, 0) << same;
  }
}

TEST_F(Place, BadInputNamesItsCause) {
  EXPECT_THAT(place(readers_and_a_hog, {"--slo", "10"}).err, HasSubstr("such as 10%"));
  EXPECT_THAT(place("seed: 1").err, HasSubstr("tenants"));
  EXPECT_THAT(place("tenants:\n- {name: a, synthetic: {number_ios: 1}}\n"
                    "- {name: a, synthetic: {number_ios: 1}}")
                  .err,
              HasSubstr("fleet.yaml:3: another tenant has the name 'a'"));
}

TEST_F(Place, WorksOnAnotherDriveOnceLabelledAndTrained) {
  const std::string drive = "platform: small\ndevice: {flash: {program: 20ms}}\n";
  const std::string labels = (scratch / "labels").string();
  const std::string model = (scratch / "model").string();
  const test::Outcome labelled =
      test::run_ssdvp({"label", "--role", "gray-box", scratch.write("drive.yaml", drive).string(),
                       "--workloads", "16", "--points", "60", "--out", labels});
  ASSERT_EQ(labelled.status, 0) << labelled.err;
  const test::Outcome trained =
      test::run_ssdvp({"train", "--role", "gray-box", labels, "--out", model});
  ASSERT_EQ(trained.status, 0) << trained.err;
  EXPECT_THAT(read_file(scratch / "model/gray-box.md"), HasSubstr("| No interference"));
  EXPECT_THAT(
      test::run_ssdvp({"train", "--role", "gray-box", labels, "--test", labels, "--out", model})
          .err,
      HasSubstr("the scores would leak"));

  EXPECT_EQ(place(drive + "tenants: [{synthetic: {number_ios: 9}}, {synthetic: {number_ios: 8}}]",
                  {"--slo", "10%", "--model", model + "/gray-box.safetensors"})
                .status,
            0);
}

}  // namespace
}  // namespace ssdvp
