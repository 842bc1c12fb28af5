// A read, write or trim of one mapping unit on its way through the FTL, and the FTL's view of the
// hardware around it.
#pragma once

#include "ssdvp/models/flash/flash_op.h"
#include "ssdvp/models/ftl/block_pool.h"

namespace ssdvp::ftl {

// Jobs and flash operations are many to many: units share a page, and a large one spans several.
struct PageJob : flash::ListHook {
  enum class Kind : std::uint8_t { read, write, trim, flush };
  // Who gets it back.
  enum class Owner : std::uint8_t { port, buffer, mapper, ftl };

  // Given by whoever submits it. A trim covers the whole unit, and a flush the tenant's writes.
  Kind kind = Kind::read;
  Lpn page = 0;
  SectorMask wanted = 0;
  std::uint32_t first_sector = 0;  // of the unit, from which `wanted` counts
  std::uint64_t range_pages = 0;   // if not 0, a trim of so many units from `page` on
  TenantId tenant = 0;
  bool force_unit_access = false;
  bool more_follow = false;  // a read of the next unit may come in the same instant
  std::vector<Tag> tags;     // one a sector of the unit; empty unless data is checked
  flash::Stopwatch stopwatch;

  // The rest is the FTL's.
  Owner owner = Owner::port;
  flash::Origin origin = flash::Origin::host;
  flash::Command command = flash::Command::read;  // what flash is doing for it
  bool from_flash = false;                        // it ended with a flash operation of its own
  bool awaited = false;                           // somebody waits for the program of this write
  bool slc = false;                               // what it reads is in the SLC cache
  bool lingering = false;                         // this write waits for the rest of its unit
  std::uint32_t operations = 0;                   // reads that have yet to come back
  UnitMask sectors = 0;                           // that they are to bring
  UnitMask held = 0;                              // the sectors that a write has
  Time deadline{};                                // of its lingering
  PageJob* follower = nullptr;  // a write that has joined it, and waits for its program
  BankId bank = 0;              // where a write goes
  BlockPool::Slot slot;
  LatencyBreakdown spent;

  [[nodiscard]] UnitMask asked() const { return UnitMask{wanted} << first_sector; }
  // Has the stopwatch book to `spent`.
  void start_timing(Time now) {
    spent = {};
    stopwatch.start(now, spent);
  }
  // Sets the tag of each of these sectors to tag_of(sector), if it carries tags.
  template <class TagOf>
  void fill_tags(UnitMask mask, TagOf tag_of) {
    for (std::uint32_t sector = 0; sector < tags.size(); ++sector) {
      if ((mask >> sector & 1U) != 0) tags[sector] = tag_of(sector);
    }
  }
};

// None of these may call back into the FTL before it returns.
class Port {
 public:
  virtual ~Port() = default;

  [[nodiscard]] virtual Time now() const = 0;
  virtual void issue(flash::FlashOp& op) = 0;
  virtual void finish(PageJob& job) = 0;
  // Asks for a call of Ftl::wake(); the earliest time wins. A drive that maps whole pages and
  // has no buffer of any kind never does.
  virtual void wake_at(Time /*when*/) {}
};

}  // namespace ssdvp::ftl
