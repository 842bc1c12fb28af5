// A block's manager port on the AXI interconnect.
#pragma once

#include <cstddef>
#include <span>

#include "ssdvp/models/base/pool.h"
#include "ssdvp/models/regs/dram.h"
#include "ssdvp/tlm/common/axi.h"
#include "ssdvp/tlm/common/sockets.h"

namespace ssdvp::hw {

struct Response {
  tlm::tlm_response_status status;
  Time delay;  // from now until the response

  [[nodiscard]] bool ok() const { return status == tlm::TLM_OK_RESPONSE; }
};

// No call waits, and each may be re-entered from the handler that it reaches.
class AxiPort {
 public:
  explicit AxiPort(const char* name, std::uint8_t qos = 0) : socket(name), qos_(qos) {}

  InitiatorSocket socket;

  Response read(Address address, std::span<std::byte> data);
  Response write(Address address, std::span<const std::byte> data);

  // Moves data, which has no payload, to (write) or from (read) DRAM's buffer
  // area, and gives the time that it takes.
  Time move(tlm::tlm_command command, std::uint32_t bytes, TenantId tenant = 0);

  // Delivers a descriptor to a mailbox. Throws CheckError if no mailbox is there.
  void post(Address mailbox, Descriptor& descriptor, TenantId tenant = 0);

  void set_id(std::uint16_t id) { id_ = id; }

 private:
  struct Transaction {
    Transaction() { payload.set_extension(&axi); }
    Transaction(const Transaction&) = delete;
    Transaction& operator=(const Transaction&) = delete;
    ~Transaction() { payload.clear_extension(&axi); }

    Payload payload;
    AxiExtension axi;
  };

  Response transport(tlm::tlm_command command, Address address, std::span<std::byte> data,
                     TenantId tenant = 0, Descriptor* descriptor = nullptr);
  [[noreturn]] void fail(const Response& response, Address address) const;

  Pool<Transaction> transactions_;
  std::vector<std::byte> scratch_ = std::vector<std::byte>(max_page_bytes);
  std::uint16_t id_ = 0;
  std::uint8_t qos_;
};

}  // namespace ssdvp::hw
