#include "ssdvp/tlm/common/axi_port.h"

#include <fmt/core.h>

#include "ssdvp/models/base/error.h"

namespace ssdvp::hw {

inline Response AxiPort::transport(tlm::tlm_command command, Address address,
                                   std::span<std::byte> data, TenantId tenant,
                                   Descriptor* descriptor) {
  Transaction& transaction = transactions_.acquire();
  prepare(transaction.payload, command, address, data.data(), data.size());
  transaction.axi.id = id_;
  transaction.axi.qos = qos_;
  transaction.axi.tenant = tenant;
  transaction.axi.descriptor = descriptor;
  sc_core::sc_time delay;
  socket->b_transport(transaction.payload, delay);
  transactions_.release(transaction);
  return {transaction.payload.get_response_status(), from_sc(delay)};
}

Response AxiPort::read(Address address, std::span<std::byte> data) {
  return transport(tlm::TLM_READ_COMMAND, address, data);
}

Response AxiPort::write(Address address, std::span<const std::byte> data) {
  // The base protocol forbids a target to change a write's data.
  return transport(tlm::TLM_WRITE_COMMAND, address,
                   {const_cast<std::byte*>(data.data()), data.size()});
}

// The transfers of a long move are booked one behind another, so the last ends it.
Time AxiPort::move(tlm::tlm_command command, std::uint32_t bytes, TenantId tenant) {
  for (;; bytes -= max_page_bytes) {
    const Response response = transport(command, regs::dram::buffer_base,
                                        {scratch_.data(), std::min(bytes, max_page_bytes)}, tenant);
    if (!response.ok()) fail(response, regs::dram::buffer_base);
    if (bytes <= max_page_bytes) return response.delay;
  }
}

void AxiPort::post(Address mailbox, Descriptor& descriptor, TenantId tenant) {
  const Response response = transport(tlm::TLM_WRITE_COMMAND, mailbox,
                                      {scratch_.data(), descriptor_bytes}, tenant, &descriptor);
  if (!response.ok()) fail(response, mailbox);
}

void AxiPort::fail(const Response& response, Address address) const {
  throw CheckError(fmt::format(
      "{}: {} at {:#x}", socket.name(),
      response.status == tlm::TLM_ADDRESS_ERROR_RESPONSE ? "decode error" : "slave error",
      address));
}

}  // namespace ssdvp::hw
