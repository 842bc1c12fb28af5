#include "rig.h"

#include <gtest/gtest.h>

#include <utility>

#include "ssdvp/models/regs/ftl.h"

namespace ssdvp::test {
namespace {

constexpr hw::Address reply_address = 0x1000'0000;

Settings merged(std::string_view device, std::string_view changes) {
  Document document = parse_yaml(device);
  document.merge(parse_yaml(changes));
  return Settings(document);
}

}  // namespace

Rig::Rig(const sc_core::sc_module_name& name, std::string_view device, std::string_view changes,
         const ftl::Options& options)
    : Rig(name, merged(device, changes), options) {}

Rig::Rig(const sc_core::sc_module_name& name, Settings device, const ftl::Options& options)
    : sc_module(name),
      bus_("bus", hw::BusConfig::read(device.section("bus"))),
      dram_("dram", hw::DramConfig::read(device.section("dram")), bus_),
      backend_("backend", hw::BackendConfig::read(device), options, bus_),
      port_("port"),
      mailbox_("mailbox", [this](Op& op) { completed(op); }),
      actions_("actions", [](const std::function<void()>& action) { action(); }),
      check_data_(options.check_data) {
  device.finish();
  bus_.attach(port_);
  bus_.map(reply_address, hw::mailbox_size, mailbox_.socket);
}

Op& Rig::prepare(Kind kind, Lpn page, SectorMask sectors, Tag tag) {
  const std::uint32_t page_sectors = backend_.config().page_bytes() / sector_bytes;
  Op& op = ops_.emplace_back();
  op.kind = kind;
  op.page = page;
  op.sectors = sectors != 0 ? sectors : sector_run(0, page_sectors);
  op.reply_to = reply_address;
  if (check_data_) op.storage.assign(page_sectors, kind == Kind::read ? ~Tag{0} : tag);
  op.tags = op.storage;
  return op;
}

void Rig::post(Op& op) {
  op.posted = hw::now();
  posting_ = true;
  port_.post(regs::ftl::command_mailbox, op);
  posting_ = false;
}

Op& Rig::post_at(Time when, Kind kind, Lpn page, SectorMask sectors, Tag tag) {
  Op& op = prepare(kind, page, sectors, tag);
  at(when, [this, &op] { post(op); });
  return op;
}

void Rig::closed_loop(std::uint32_t depth, std::uint64_t count,
                      std::function<Op&(std::uint64_t)> next) {
  next_ = std::move(next);
  to_issue_ = count;
  at({}, [this, depth] {
    for (std::uint32_t i = 0; i < depth; ++i) issue_next();
  });
}

void Rig::issue_next() {
  if (issued_ < to_issue_) post(next_(issued_++));
}

void Rig::completed(Op& op) {
  EXPECT_FALSE(posting_) << "an operation completed inside a call that posted one";
  op.latency = hw::now() - op.posted;
  EXPECT_EQ(op.spent.total(), op.latency) << "the breakdown does not add up";
  ++completed_;
  last_completion_ = hw::now();
  if (op.on_done) op.on_done(op);
  issue_next();
}

void Rig::write_register(const regs::Register& reg, std::uint32_t index, std::uint32_t value) {
  EXPECT_TRUE(port_.write(reg.address(index), std::as_bytes(std::span(&value, 1))).ok());
}

std::uint32_t Rig::read_register(const regs::Register& reg, std::uint32_t index) {
  std::uint32_t value = 0;
  EXPECT_TRUE(port_.read(reg.address(index), std::as_writable_bytes(std::span(&value, 1))).ok());
  return value;
}

}  // namespace ssdvp::test
