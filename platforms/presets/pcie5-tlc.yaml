# Round figures for its class; it is fitted to no product.
version: 1
description: A 7.68 TB data-centre drive with 16 channels of TLC on PCIe 5.0 x4
device:
  host: {lanes: 4, lane_rate: 3.94GB/s, max_payload: 512, read_overhead: 2.5us, write_overhead: 3us}
  bus: {width: 512, clock: 1GHz}
  dram: {bandwidth: 51.2GB/s}
  flash:
    channels: 16
    chips: 4
    dies: 2
    planes: 4
    blocks: 680
    pages: 1536
    page_size: 16KiB
    cell: tlc
    read: 40us
    read_csb: 55us
    read_msb: 70us
    program: 400us
    program_csb: 750us
    program_msb: 1100us
    erase: 5ms
    channel_rate: 2.4GB/s
    command: 200ns
    ecc_decode: 4us
    ecc_encode: 1us
    one_pass: true
    independent_planes: true
    cache_register: true
    suspend: both
    suspend_for: host
    resume: 10us
    max_suspends: 32
    read_retry: {rate: 0.1%}
    power_mw: {read: 35, program: 35, erase: 35}
  ftl:
    mapping: ideal
    mapping_unit: 4KiB
    spare: 9.52%
    reclaim_dies: channel
    parity: plane
    placement: dynamic
    cores: 8
    read_cost: 2.7us
    write_cost: 4us
    write_buffer: {size: 32MiB}
  cache: {size: 256MiB, mode: read}
