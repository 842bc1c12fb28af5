#include "ssdvp/sw/firmware.h"

#include <array>
#include <bit>

#include "ssdvp/sw/alloc/table.h"
#include "ssdvp/sw/drivers/admin.h"
#include "ssdvp/sw/drivers/timer.h"
#include "ssdvp/sw/policy.h"

namespace ssdvp::sw {
namespace {

constexpr std::uint32_t interrupt_cycles = 100;

class Firmware {
 public:
  explicit Firmware(Context& context)
      : context_(context),
        timer_(context.hal),
        admin_(context.hal, context.memory.dram(ModelStore::max_image_bytes),
               ModelStore::max_image_bytes),
        samples_(context.per_tenant<Sample>()) {
    // First, so that periods count from reset however long the policies take to start.
    timer_.start(context.config.sampling_period_us);
    if (context.config.log_samples != 0) {
      context.counters.watch_write_reuse(context.config.cache_pages);
      context.counters.watch_ghosts(context.config.cache_pages);
    }
    policies_ = {&start(cache_allocators(), context.config.cache_allocator),
                 &start(page_allocators(), context.config.page_allocator),
                 &start(channel_allocators(), context.config.channel_allocator)};
    advisor_ = start_advisor(context);
  }

  void serve_interrupts() {
    const std::uint32_t lines =
        context_.hal.wait_for_interrupt(irq::timer | irq::host | irq::advisor);
    context_.hal.spend(interrupt_cycles);
    if ((lines & irq::timer) != 0) {
      // Periods that ended while we were busy get empty samples, which keeps intervals on time.
      for (std::uint32_t periods = timer_.acknowledge(); periods > 0; --periods) end_period();
    }
    if ((lines & irq::host) != 0) serve_admin_command();
    if ((lines & irq::advisor) != 0) advisor_->on_advisor_interrupt();
  }

 private:
  Policy& start(std::span<const PolicyEntry> table, Name name) {
    for (const PolicyEntry& entry : table) {
      if (entry.name == name) return entry.start(context_);
    }
    context_.log.panic("unknown policy", 0);
  }

  void end_period() {
    context_.counters.sample(samples_);
    if (context_.config.log_samples != 0) log_samples();
    for (Policy* policy : policies_) policy->on_sample(samples_);

    if (++periods_in_interval_ < context_.config.samples_per_interval) return;
    periods_in_interval_ = 0;
    for (Policy* policy : policies_) policy->on_interval();
  }

  void log_samples() {
    using Words = std::array<std::uint32_t, sizeof(Sample) / sizeof(std::uint32_t)>;
    for (std::uint32_t tenant = 0; tenant < count_of(samples_); ++tenant) {
      context_.log.begin(Record::sample).add(tenant).add(std::bit_cast<Words>(samples_[tenant]));
    }
  }

  void serve_admin_command() {
    namespace host = regs::host;
    const Admin::Command command = admin_.take();
    if (command.opcode != host::opcode_load_model) {
      admin_.complete(host::admin_status_code_invalid_opcode);
      return;
    }
    const ModelVerdict verdict =
        context_.models.update(command.tenant, command.data, command.bytes);
    context_.log.begin(Record::model_update)
        .add(command.tenant)
        .add(static_cast<std::uint32_t>(verdict));
    if (verdict == ModelVerdict::accepted) {
      admin_.complete(host::admin_status_code_success);
    } else if (verdict == ModelVerdict::unknown_tenant) {
      admin_.complete(host::admin_status_code_invalid_namespace);
    } else {
      admin_.complete(host::admin_status_code_invalid_field);
    }
  }

  Context& context_;
  Timer timer_;
  Admin admin_;
  std::span<Sample> samples_;
  std::array<Policy*, 3> policies_{};  // one from each table
  Policy* advisor_ = nullptr;
  std::uint32_t periods_in_interval_ = 0;
};

}  // namespace

void firmware_main(Hal& hal, Address boot_image, std::span<std::byte> local_memory) {
  Context context(hal, boot_image, local_memory);
  Firmware firmware(context);
  for (;;) firmware.serve_interrupts();
}

}  // namespace ssdvp::sw
