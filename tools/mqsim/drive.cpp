// MQSim's ssdconfig.xml as a scenario's `device`.
#include <algorithm>
#include <array>
#include <bit>
#include <cmath>

#include "ssdvp/models/base/units.h"
#include "ssdvp/tools/mqsim/draft.h"

namespace ssdvp::mqsim {
namespace {

void add_host(Parameters& drive, Document& host) {
  put(host, "lanes", drive.count("PCIe_Lane_Count", "4"));
  put(host, "lane_rate", fmt::format("{}GB/s", drive.number("PCIe_Lane_Bandwidth", "0.4")));
  put(host, "queue_depth", std::min<std::uint64_t>(drive.count("IO_Queue_Depth", "1024"), 65535));
  put(host, "fetch_limit", drive.count("Queue_Fetch_Size", "512"));
  put(host, "stream_reads", false);
  if (drive.word("HostInterface_Type", "NVME", {"nvme", "sata"}) == "sata") {
    drive.note("HostInterface_Type", "the drive is NVMe, with a queue pair a flow");
    drive.note_if_given({"SATA_Processing_Delay"}, "no counterpart; see device.host.read_overhead");
  }
  if (drive.flag("Enable_ResponseTime_Logging", "false")) {
    drive.note("Enable_ResponseTime_Logging",
               "results.json always has a timeline; see output.timeline_step");
  }
  drive.pass_over({"SATA_Processing_Delay", "ResponseTime_Logging_Period_Length"});
}

void add_page_times(Parameters& drive, Document& flash) {
  const std::string cell = drive.word("Flash_Technology", "MLC", {"slc", "mlc", "tlc"});
  put(flash, "cell", cell);
  const auto add = [&](const std::string& key, const std::string& name, std::string_view fallback) {
    const auto time = [&](const char* page) {
      return exact_time(drive.count(name + page, fallback));
    };
    const std::string csb = time("_CSB");
    const std::string msb = time("_MSB");
    put(flash, key, time("_LSB"));
    if (cell == "tlc") put(flash, key + "_csb", csb);
    if (cell != "slc") put(flash, key + "_msb", msb);
  };
  add("read", "Page_Read_Latency", "75000");
  add("program", "Page_Program_Latency", "750000");
  put(flash, "erase", exact_time(drive.count("Block_Erase_Latency", "3800000")));
}

void add_suspension(Parameters& drive, Document& flash) {
  const std::string mode =
      drive.word("CMD_Suspension_Support", "ERASE", {"none", "program", "erase", "program_erase"});
  put(flash, "suspend", mode == "program_erase" ? "both" : mode);
  put(flash, "program_suspend", exact_time(drive.count("Suspend_Program_Time", "100000")));
  put(flash, "erase_suspend", exact_time(drive.count("Suspend_Erase_Time", "700000")));
  drive.note_if_given(
      {"Preferred_suspend_erase_time_for_read", "Prefered_suspend_erase_time_for_read",
       "Preferred_suspend_erase_time_for_write", "Preferred_suspend_write_time_for_read"},
      "no counterpart; device.flash.suspend alone says what a read may interrupt");
}

// MQSim cuts the time of a transfer to whole nanoseconds, and so runs most rates too fast.
void add_channel_rate(Parameters& drive, Document& flash) {
  const double transfers = drive.number("Channel_Transfer_Rate", "300");
  const double width = drive.number("Flash_Channel_Width", "1");
  put(flash, "channel_rate", fmt::format("{}MB/s", transfers * width));
  const double whole_ns = std::floor(1000 / transfers);
  if (transfers <= 0 || whole_ns * transfers > 995) return;
  drive.note("Channel_Transfer_Rate",
             fmt::format("honoured, whereas MQSim cuts a transfer to {} ns; to match it, set "
                         "device.flash.channel_rate to {:.0f}MB/s",
                         whole_ns, whole_ns == 0 ? 1e6 : 1000 / whole_ns * width));
}

void add_flash(Parameters& drive, Document& flash) {
  put(flash, "channels", drive.count("Flash_Channel_Count", "8", 1));
  put(flash, "chips", drive.count("Chip_No_Per_Channel", "4", 1));
  put(flash, "dies", drive.count("Die_No_Per_Chip", "2", 1));
  put(flash, "planes", drive.count("Plane_No_Per_Die", "2", 1));
  put(flash, "blocks", drive.count("Block_No_Per_Plane", "2048", 1));
  put(flash, "pages", drive.count("Page_No_Per_Block", "256", 1));
  put(flash, "page_size", exact_size(drive.count("Page_Capacity", "8192")));
  add_page_times(drive, flash);
  add_channel_rate(drive, flash);
  put(flash, "arbitration", "data-first");
  add_suspension(drive, flash);
  drive.word("Memory_Type", "FLASH", {"flash"});
  drive.word("Flash_Comm_Protocol", "NVDDR2", {"nvddr2"});
  drive.note_if_given({"Page_Metadat_Capacity"},
                      "no counterpart; a page's spare area takes no channel time");
  drive.note_if_given({"Block_PE_Cycles_Limit"},
                      "no counterpart; wear is reported, and blocks never fail");
}

void add_collection(Parameters& drive, Document& ftl) {
  const std::string policy =
      drive.word("GC_Block_Selection_Policy", "RGA",
                 {"greedy", "rga", "random", "random_p", "random_pp", "fifo"});
  if (policy == "greedy" || policy == "fifo") {
    put(ftl, "gc", policy == "fifo" ? "oldest-first" : "greedy");
  } else {
    // RGA draws the whole part of log2(blocks) candidates.
    const std::uint64_t blocks = drive.count("Block_No_Per_Plane", "2048");
    put(ftl, "gc", "d-choices");
    put(ftl["d-choices"], "d", policy == "rga" ? std::bit_width(blocks) - 1 : 1);
    if (policy != "rga")
      drive.note("GC_Block_Selection_Policy", "one block is drawn at random, whatever it holds");
  }

  // Collection that cannot be pre-empted is urgent from the start.
  const double start = drive.number("GC_Exec_Threshold", "0.05");
  const double hard = drive.number("GC_Hard_Threshold", "0.005");
  put(ftl, "gc_background", start);
  put(ftl, "gc_urgent", drive.flag("Preemptible_GC_Enabled", "true") ? hard : start);
  if (drive.flag("Use_Copyback_for_GC", "false")) {
    drive.note("Use_Copyback_for_GC", "no counterpart; moved pages cross the channel");
  }
}

void add_ftl(Parameters& drive, Document& ftl) {
  if (drive.word("Address_Mapping", "PAGE_LEVEL", {"page_level", "hybrid"}) == "hybrid") {
    drive.note("Address_Mapping", "no counterpart; the map is by page");
  }
  const bool ideal = drive.flag("Ideal_Mapping_Table", "false");
  const std::string map_cache = exact_size(drive.count("CMT_Capacity", "2097152"));
  put(ftl, "mapping", ideal ? "ideal" : "dftl");
  if (!ideal) put(ftl, "map_cache", map_cache);
  if (drive.word("CMT_Sharing_Mode", "SHARED", {"shared", "equal_partitioning"}) != "shared" &&
      !ideal) {
    drive.note("CMT_Sharing_Mode", "no counterpart; tenants share the mapping cache");
  }
  put(ftl, "spare", drive.number("Overprovisioning_Ratio", "0.07"));
  put(ftl, "placement_order", drive.text("Plane_Allocation_Scheme", "CWDP"));
  put(ftl, "superblocks", false);
  add_collection(drive, ftl);

  const bool dynamic = drive.flag("Dynamic_Wearleveling_Enabled", "true");
  const bool moves_cold_data = drive.flag("Static_Wearleveling_Enabled", "true");
  constexpr std::array<std::string_view, 4> levelling{"none", "dynamic", "static", "both"};
  put(ftl, "wear_levelling", levelling[(dynamic ? 1U : 0U) + (moves_cold_data ? 2U : 0U)]);
  put(ftl, "wear_threshold", drive.count("Static_Wearleveling_Threshold", "100"));
}

void add_cache(Parameters& drive, Document& scenario) {
  put(scenario["device"]["cache"], "size",
      exact_size(drive.count("Data_Cache_Capacity", "536870912")));
  // MQSim lets a page for each plane be on its way to flash before a write has to wait.
  std::uint64_t in_flight = 1;
  for (const char* key : {"channels", "chips", "dies", "planes", "page_size"}) {
    in_flight *= parse_size(scenario["device"]["flash"][key].text).value_or(0);
  }
  put(scenario["device"]["cache"], "staging", exact_size(in_flight));
  const bool shared =
      drive.word("Data_Cache_Sharing_Mode", "SHARED", {"shared", "equal_partitioning"}) == "shared";
  put(scenario["firmware"], "cache_allocator", shared ? "shared" : "equal");
  if (drive.word("Caching_Mechanism", "ADVANCED", {"simple", "advanced"}) == "simple") {
    drive.note("Caching_Mechanism", "no counterpart; the cache is the advanced kind, under LRU");
  } else {
    drive.note("Caching_Mechanism",
               "MQSim sends a page's first write on to flash at once, and stalls when flash falls "
               "behind; here it waits for eviction, so bursts of writes are faster");
  }
  put(scenario["device"]["dram"], "latency",
      exact_time(drive.count("Data_Cache_DRAM_tRCD", "13") +
                 drive.count("Data_Cache_DRAM_tCL", "13")));
  drive.note_if_given({"Data_Cache_DRAM_Data_Rate", "Data_Cache_DRAM_Data_Busrt_Size",
                       "Data_Cache_DRAM_Data_Burst_Size"},
                      "left out, since device.dram.bandwidth would limit all data, cached or not");
  drive.note_if_given({"Data_Cache_DRAM_Row_Size", "Data_Cache_DRAM_tRP"},
                      "no counterpart; DRAM has no rows here");
}

}  // namespace

void add_drive(Parameters& drive, Document& scenario) {
  put(scenario, "seed", drive.count("Seed", "123"));
  add_host(drive, scenario["device"]["host"]);
  add_flash(drive, scenario["device"]["flash"]);
  add_ftl(drive, scenario["device"]["ftl"]);
  add_cache(drive, scenario);
}

void fit_drive_to_flows(Parameters& drive, const FlowSummary& flows, Document& scenario) {
  const std::string scheduler = drive.word("Transaction_Scheduling_Policy", "OUT_OF_ORDER",
                                           {"out_of_order", "priority_out_of_order", "flin"});
  if (scheduler == "flin")
    drive.note("Transaction_Scheduling_Policy", "no counterpart; dies run out of order");
  if (scheduler != "out_of_order" && flows.priorities_differ) {
    put(scenario["device"]["host"], "arbitration", "weighted");
    drive.note("Transaction_Scheduling_Policy",
               "priorities act where NVMe fetches commands, not at the dies");
  }

  // MQSim reads flash for a page that was never written, as only a filled drive does here.
  const bool aged = drive.flag("Enabled_Preconditioning", "true");
  Document& ftl = scenario["device"]["ftl"];
  put(ftl, "precondition", aged ? "aged" : flows.reads ? "filled" : "empty");
  if (aged) {
    drive.note("Enabled_Preconditioning",
               "all of the drive is aged by uniform writes, not by the flows' own pattern");
  } else if (flows.reads) {
    drive.note("Enabled_Preconditioning",
               "the drive starts filled, so that reads reach flash; collection starts sooner");
  }
}

}  // namespace ssdvp::mqsim
