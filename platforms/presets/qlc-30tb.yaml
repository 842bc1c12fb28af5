# Round figures for its class; it is fitted to no product.
version: 1
description: A 30.72 TB capacity drive with 16 channels of QLC and a 16 KiB mapping unit on PCIe 4.0 x4
device:
  capacity: 30.72TB
  host: {lanes: 4, pcie: 4, max_payload: 512, read_overhead: 3us, write_overhead: 4us}
  bus: {width: 512, clock: 1GHz}
  flash:
    channels: 16
    chips: 4
    dies: 4
    planes: 4
    pages: 3072
    page_size: 16KiB
    cell: qlc
    read: 70us
    read_csb: 90us
    read_msb: 110us
    read_top: 130us
    program: 2ms
    program_csb: 3ms
    program_msb: 5ms
    program_top: 7ms
    erase: 10ms
    channel_rate: 1.2GB/s
    command: 200ns
    ecc_decode: 6us
    one_pass: true
    independent_planes: true
    cache_register: true
    suspend: both
    suspend_for: host
    suspend_interval: 400us
    read_retry: {rate: 0.5%}
    power_mw: {read: 35, program: 35, erase: 35}
  ftl:
    mapping: ideal
    mapping_unit: 16KiB
    spare: 10%
    reclaim_dies: channel
    parity: plane
    placement: dynamic
    cores: 4
    read_cost: 4us
    write_cost: 6us
  cache: {size: 0}
