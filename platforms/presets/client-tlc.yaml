# Round figures for its class; it is fitted to no product. Filled, it has free blocks for about a
# fifth of its SLC cache; `precondition: empty` gives it all. Its steady random writes are far
# slower than a real drive's, since DFTL has no journal; see docs/model/ftl.md.
version: 1
description: A 1 TB client drive without DRAM, with 4 channels of TLC and an SLC cache on PCIe 4.0 x4
device:
  capacity: 1TB
  host: {lanes: 4, pcie: 4, max_payload: 256, read_overhead: 3us, write_overhead: 3us}
  bus: {width: 512}
  flash:
    channels: 4
    chips: 2
    dies: 2
    planes: 4
    pages: 1152
    page_size: 16KiB
    cell: tlc
    read: 45us
    read_csb: 55us
    read_msb: 65us
    read_slc: 25us
    program: 500us
    program_csb: 900us
    program_msb: 1300us
    program_slc: 200us
    erase: 5ms
    channel_rate: 1.6GB/s
    command: 200ns
    ecc_decode: 4us
    one_pass: true
    independent_planes: true
    cache_register: true
    suspend: both
    suspend_for: host
    suspend_interval: 250us
    power_mw: {read: 35, program: 35, erase: 35}
  ftl:
    mapping: dftl
    map_cache: 256KiB
    host_memory_buffer: 64MiB
    mapping_unit: 4KiB
    spare: 7%
    reclaim_dies: all
    parity: plane
    slc_cache: 100GB
    slc_static: 6GB
    cores: 2
    read_cost: 3us
    write_cost: 2.5us
    write_buffer: {size: 6MiB, power_loss_protection: false}
  cache: {size: 0}
