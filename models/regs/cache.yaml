help: The DRAM cache controller. Sizes are in logical pages; i is the tenant.
base: 0x40010000
size: 0x10000
constants:
  command_mailbox: 0x40020000
  completion_mailbox: 0x40021000
registers:
  - name: control
    offset: 0x0
    access: rw
    help: How the cache is divided.
    fields:
      - {name: partitioned, lsb: 0, help: "0: all tenants share one list; 1: each keeps to its `partition`"}
  - {name: capacity, offset: 0x4, access: ro, help: Slots in the cache.}
  - {name: unowned, offset: 0x8, access: ro, help: Slots that hold no page.}
  - name: lend
    offset: 0x10
    access: rw
    help: >-
      1 starts the lender, for good: `partition` becomes a guarantee and not a limit, only clean
      pages are evicted, and the registers down to `batch` apply.
  - {name: reserve, offset: 0x14, access: rw,
     help: The last clean slots. A tenant with an even share of the dirty pages may not write to them.}
  - {name: dirty_goal, offset: 0x18, access: rw, reset: 0xffffffff,
     help: Pages are cleaned while more than this many are dirty.}
  - {name: dirty_limit, offset: 0x1c, access: rw, reset: 0xffffffff,
     help: "With this many dirty, cleaning no longer waits for flash to be idle."}
  - name: patience
    offset: 0x20
    access: rw
    help: >-
      Microseconds for which flash must be idle before cleaning, at `dirty_goal`. It halves with
      each tenth of the way to `dirty_limit`.
  - {name: batch, offset: 0x24, access: rw, reset: 1, help: Pages that are cleaned at a time.}
  - name: partition
    offset: 0x1000
    count: tenants
    stride: 0x80
    access: rw
    help: >-
      Slots that the tenant may hold. Lowering it evicts from the cold end; raising it lets the
      tenant grow as slots come free. With 0 its I/O bypasses the cache. With all ones it joins
      the tenants who share one list in what the other partitions leave.
  - {name: occupancy, offset: 0x1004, count: tenants, stride: 0x80, access: ro,
     help: Slots that hold the tenant's pages.}
  - {name: dirty, offset: 0x1008, count: tenants, stride: 0x80, access: ro,
     help: The tenant's dirty pages whose write-back has not begun.}
  - name: status
    offset: 0x100c
    count: tenants
    stride: 0x80
    access: ro
    help: The tenant's occupancy against its partition.
    fields:
      - {name: state, lsb: 0, width: 2, values: {stable: 0, demand: 1, supply: 2},
         help: "equal, below or above; stable while shared"}
  - name: mode
    offset: 0x1010
    count: tenants
    stride: 0x80
    access: rw
    reset: 3
    help: Which of the tenant's misses take a slot. The scenario sets it at power-on.
    fields:
      - {name: writes, lsb: 0, help: writes are cached and written back later}
      - {name: reads, lsb: 1, help: reads are cached}
  - {name: accesses, offset: 0x1014, count: tenants, stride: 0x80, access: ro,
     help: The tenant's page accesses. Wraps.}
  - {name: hits, offset: 0x1018, count: tenants, stride: 0x80, access: ro,
     help: The tenant's page hits. Wraps.}
  - name: dirty_share
    offset: 0x101c
    count: tenants
    stride: 0x80
    access: rw
    help: >-
      The lender cleans the tenant's latest so many writes last. It takes effect at the next write
      to `dirty_goal`.
