#include <gtest/gtest.h>

#include "ssdvp/models/regs/cache.h"
#include "ssdvp/tests/support/scratch.h"
#include "ssdvp/tlm/bus/dram.h"
#include "ssdvp/tlm/common/register_file.h"
#include "ssdvp/tlm/common/timed_queue.h"

namespace ssdvp::hw {
namespace {

using test::settings_from;

// A 1 GHz bus, so that a cycle is a nanosecond.
struct System : sc_core::sc_module {
  explicit System(const std::string& bus_keys, const char* dram_keys = "{latency: 0}",
                  const sc_core::sc_module_name& name = "system")
      : sc_module(name),
        bus("bus", BusConfig::read(settings_from("{clock: 1GHz, " + bus_keys + "}"))),
        dram("dram", DramConfig::read(settings_from(dram_keys)), bus) {
    bus.attach(port);
    bus.attach(urgent);
    bus.map(regs::cache::base, regs::cache::size, registers.socket);
    registers.add(regs::cache::capacity);
    registers.add(regs::cache::mode, {.count = 2});
  }

  Response read(Address address) {
    return port.read(address, std::as_writable_bytes(std::span(word)));
  }
  Response write(Address address) { return port.write(address, std::as_bytes(std::span(word))); }

  Interconnect bus;
  Dram dram;
  AxiPort port{"port"};
  AxiPort urgent{"urgent", 1};
  RegisterFile registers{"registers"};
  std::array<std::uint32_t, 1> word{};
};

void elaborate() { sc_core::sc_start(1, sc_core::SC_NS); }

TEST(Interconnect, APageTakesItsBeatsPlusACycleABurstPlusThePipeline) {
  System system("width: 64");
  elaborate();
  EXPECT_EQ(system.port.move(tlm::TLM_READ_COMMAND, 8192), (1024 + 4 + 3) * 1ns);
}

TEST(Interconnect, BulkTransfersQueueOnTheirChannelAndShortOnesWaitOneBurst) {
  System system("width: 128", "{latency: 0, bandwidth: 1TB/s}");
  elaborate();
  constexpr int page = 512 + 2;
  system.port.move(tlm::TLM_READ_COMMAND, 8192);
  EXPECT_EQ(system.port.move(tlm::TLM_READ_COMMAND, 8192), (2 * page + 3) * 1ns);
  EXPECT_EQ(system.port.move(tlm::TLM_WRITE_COMMAND, 8192), (page + 3) * 1ns);
  EXPECT_EQ(system.read(regs::cache::capacity.address()).delay, (256 + 2 + 3) * 1ns);
  EXPECT_EQ(system.urgent.move(tlm::TLM_READ_COMMAND, 8192), (256 + page + 3) * 1ns);
  EXPECT_EQ(system.bus.read_busy(), (3 * page + 2) * 1ns);
}

TEST(Interconnect, WrongAccessesGetErrorResponses) {
  System system("width: 32");
  elaborate();
  EXPECT_EQ(system.read(0x1000).status, tlm::TLM_ADDRESS_ERROR_RESPONSE);
  EXPECT_EQ(system.read(Address{regs::dram::base} + regs::dram::size - 2).status,
            tlm::TLM_ADDRESS_ERROR_RESPONSE);
  EXPECT_EQ(system.write(regs::cache::capacity.address()).status, tlm::TLM_COMMAND_ERROR_RESPONSE);
  EXPECT_FALSE(system.read(regs::cache::mode.address(2)).ok());
  EXPECT_TRUE(system.read(regs::cache::mode.address(1)).ok());
  EXPECT_EQ(system.word[0], regs::cache::mode.reset);
}

TEST(Dram, ReadsAndWritesShareItsBandwidth) {
  System system("width: 1024", "{latency: 50ns, bandwidth: 1GB/s}");
  elaborate();
  EXPECT_EQ(system.port.move(tlm::TLM_READ_COMMAND, 8192), 8192ns + 50ns);
  EXPECT_EQ(system.port.move(tlm::TLM_WRITE_COMMAND, 8192), 2 * 8192ns + 50ns);
}

TEST(Dram, AnAccessThatMeetsNoOtherTakesTheIdleTime) {
  const char* keys = "{latency: 50ns, bandwidth: 1GB/s}";
  System system("width: 32", keys);
  const auto idle = [&](Address address) {
    return idle_access_time(system.bus.config(), DramConfig::read(settings_from(keys)), address, 4);
  };
  const Address straddling = regs::dram::firmware_base + 2;
  EXPECT_EQ(idle(regs::cache::capacity.address()), (1 + 1 + 3) * 1ns);
  EXPECT_EQ(idle(straddling), (2 + 1 + 3 + 50) * 1ns);
  elaborate();
  EXPECT_EQ(system.read(regs::cache::capacity.address()).delay,
            idle(regs::cache::capacity.address()));
  EXPECT_EQ(system.write(straddling).delay, idle(straddling));
}

TEST(Dram, KeepsFirmwaresData) {
  System system("width: 32");
  elaborate();
  const Address across_chunks = regs::dram::firmware_base + 64 * KiB - 2;
  system.word[0] = 0x12345678;
  system.write(across_chunks);
  system.read(across_chunks + 1);
  EXPECT_EQ(system.word[0], 0x00123456);
}

TEST(TimedQueue, DeliversByTimeAndThenInOrder) {
  std::vector<std::pair<int, Time>> seen;
  TimedQueue<int> queue("queue", [&](int item) { seen.emplace_back(item, now()); });
  queue.push(5ns, 1);
  queue.push(2ns, 2);
  queue.push(5ns, 3);
  sc_core::sc_start();
  EXPECT_EQ(seen, (decltype(seen){{2, 2ns}, {1, 5ns}, {3, 5ns}}));
}

}  // namespace
}  // namespace ssdvp::hw
