// `ssdvp import-mqsim` on the example files, and on those with one parameter changed.
#include <fmt/core.h>
#include <gmock/gmock.h>

#include "ssdvp/models/base/files.h"
#include "ssdvp/tests/support/run.h"

namespace ssdvp::test {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using testing::Not;

class ImportMqsim : public testing::Test {
 protected:
  ImportMqsim() {
    for (const char* folder : {"mqsim", "traces"}) {
      std::filesystem::copy(std::filesystem::path(SSDVP_SOURCE_DIR "/examples") / folder,
                            scratch / folder);
    }
  }

  // Gives the first element of this name another value, or adds it to the drive.
  void set(const std::string& file, const std::string& name, const std::string& value) {
    std::string text = read_file(scratch / "mqsim" / file);
    const std::size_t end = text.find("</" + name + ">");
    if (end == std::string::npos) {
      text.insert(text.find("</Device_Parameter_Set>"), fmt::format("<{0}>{1}</{0}>", name, value));
    } else {
      const std::size_t start = text.rfind('>', end) + 1;
      text.replace(start, end - start, value);
    }
    scratch.write("mqsim/" + file, text);
  }

  Outcome import(std::vector<std::string> options = {}) {
    options.insert(options.begin(), {"import-mqsim", scratch / "mqsim/ssdconfig.xml",
                                     scratch / "mqsim/workload.xml", "--out", scratch / "out"});
    return run_ssdvp(options);
  }

  std::filesystem::path scenario(int number) {
    return scratch / fmt::format("out/workload_scenario_{}.yaml", number);
  }

  Results run(int number) {
    EXPECT_EQ(import().err, "");
    EXPECT_EQ(run_ssdvp({"run", scenario(number), "--out", scratch.path()}).status, 0);
    return {load_json(scratch / "results.json")};
  }

  Scratch scratch;
};

TEST_F(ImportMqsim, TheDriveHasTheCapacityAndTheLatencyOfItsParameters) {
  const Results results = run(1);
  EXPECT_EQ(results["/tenants/0/capacity_bytes"], 4 * 2 * 2 * 128 * 96 * 16384.0 * 0.75);
  EXPECT_EQ(results["/tenants/0/completed"], 3000);
  // The mean of three page times, the channel at 400 MB/s, and two lanes at 128 B in 156.
  EXPECT_NEAR(results["/tenants/0/latency_us/mean"],
              70 + 16384 / 400.0 + 16384 / 2000.0 * 156 / 128, 4);
}

TEST_F(ImportMqsim, FlowsKeepTheirBandwidthAndPasses) {
  const Results results = run(2);
  EXPECT_NEAR(results["/tenants/0/completed"], 5 * 8192000 / 8192.0, 250);
  EXPECT_EQ(results["/tenants/1/completed"], 2 * 8);
}

TEST_F(ImportMqsim, EachParameterReachesItsKey) {
  struct Case {
    std::string file, name, value, pointer, expected;
  };
  const std::string drive = "ssdconfig.xml";
  const std::string flows = "workload.xml";
  const Case cases[] = {
      {drive, "Queue_Fetch_Size", "16", "/device/host/fetch_limit", "16"},
      {drive, "Plane_No_Per_Die", "4", "/device/cache/staging", "512KiB"},
      {drive, "Flash_Channel_Width", "2", "/device/flash/channel_rate", "800MB/s"},
      {drive, "CMD_Suspension_Support", "PROGRAM_ERASE", "/device/flash/suspend", "both"},
      {drive, "Plane_Allocation_Scheme", "PDWC", "/device/ftl/placement_order", "PDWC"},
      {drive, "GC_Block_Selection_Policy", "FIFO", "/device/ftl/gc", "oldest-first"},
      {drive, "Static_Wearleveling_Enabled", "false", "/device/ftl/wear_levelling", "dynamic"},
      {drive, "Enabled_Preconditioning", "true", "/device/ftl/precondition", "aged"},
      {drive, "Data_Cache_Sharing_Mode", "EQUAL_PARTITIONING", "/firmware/cache_allocator",
       "equal"},
      {flows, "Priority_Class", "URGENT", "/tenants/0/priority", "urgent"},
      {flows, "Device_Level_Data_Caching_Mode", "TURNED_OFF", "/tenants/0/cache", "off"},
      {flows, "Channel_IDs", "2,3", "/tenants/0/channels/1", "3"},
      {flows, "Working_Set_Percentage", "10", "/tenants/0/synthetic/size", "10%"},
      {flows, "Address_Distribution", "STREAMING", "/tenants/0/synthetic/rw", "read"},
      {flows, "Stop_Time", "2000000", "/tenants/0/synthetic/runtime", "2ms"}};
  for (const Case& given : cases) set(given.file, given.name, given.value);
  ASSERT_EQ(import().err, "");
  const Results written{to_json(load_yaml(scenario(1)))};
  for (const Case& given : cases) {
    EXPECT_THAT(written.text(given.pointer), testing::AnyOf(given.expected, given.expected + "\n"));
  }
}

TEST_F(ImportMqsim, NamesTheChannelRateThatMqsimRunsAt) {
  set("ssdconfig.xml", "Flash_Channel_Width", "2");
  set("ssdconfig.xml", "Channel_Transfer_Rate", "400");
  EXPECT_THAT(import().out, HasSubstr("to 2 ns; to match it, set device.flash.channel_rate to "
                                      "1000MB/s"));
  set("ssdconfig.xml", "Channel_Transfer_Rate", "333");
  EXPECT_THAT(import({"--force"}).out, Not(HasSubstr("Channel_Transfer_Rate")));
}

TEST_F(ImportMqsim, ListsWhatHasNoCounterpartOnTheTerminalAndInTheFile) {
  set("ssdconfig.xml", "Own_Extension", "7");
  const auto lists =
      AllOf(HasSubstr("Use_Copyback_for_GC = 'true': no counterpart"),
            HasSubstr("Own_Extension = '7': unknown"), Not(HasSubstr("Page_Capacity")));
  EXPECT_THAT(import().out, lists);
  EXPECT_THAT(read_file(scenario(1)), lists);
}

TEST_F(ImportMqsim, ForgivesTheEndTagThatMqsimsOwnExampleMistypes) {
  std::string text = read_file(scratch / "mqsim/workload.xml");
  scratch.write("mqsim/workload.xml", text.insert(text.find("</Seed>") + 2, "<"));
  EXPECT_EQ(import().err, "");
}

TEST_F(ImportMqsim, ReplacesAnEditedScenarioOnlyWhenForced) {
  scratch.write(scenario(2), "edited");
  EXPECT_THAT(import().err, HasSubstr("--force"));
  EXPECT_EQ(read_file(scenario(2)), "edited");
  EXPECT_FALSE(exists(scenario(1)));
  EXPECT_EQ(import({"--force"}).status, 0);
  EXPECT_EQ(import().status, 0) << "nothing differs now";
}

TEST_F(ImportMqsim, RefusesBadInputByFileAndLineAndWritesNothing) {
  const auto refusal = [&] {
    const Outcome outcome = import();
    EXPECT_EQ(outcome.status, 2);
    EXPECT_FALSE(exists(scenario(1)));
    return outcome.err;
  };
  set("ssdconfig.xml", "Page_Capacity", "5000");
  EXPECT_THAT(refusal(), HasSubstr("page_size is '5000'"));
  set("workload.xml", "Channel_IDs", "4");
  EXPECT_THAT(refusal(), HasSubstr("workload.xml:7: <Channel_IDs> is '4': the drive has 4"));
  set("ssdconfig.xml", "PCIe_Lane_Count", "two");
  EXPECT_THAT(refusal(), HasSubstr("ssdconfig.xml:6: <PCIe_Lane_Count> is 'two'"));
  set("ssdconfig.xml", "PCIe_Lane_Count", "<open>");
  EXPECT_THAT(refusal(), HasSubstr("ssdconfig.xml:6: not valid XML"));
  set("ssdconfig.xml", "PCIe_Lane_Bandwidth", "\n<<<<<<< HEAD\n");
  EXPECT_THAT(refusal(), HasSubstr("ssdconfig.xml:6: a merge conflict"));
  scratch.write("mqsim/ssdconfig.xml", read_file(scratch / "mqsim/workload.xml"));
  EXPECT_THAT(refusal(), HasSubstr("the drive's file comes first"));
}

}  // namespace
}  // namespace ssdvp::test
