# The flash and the read path's 21.5 us are what NVMeVirt fitted to the drive. The cost of a write
# command is set from its rating of 500,000 random writes a second. The block size, the erase time,
# the number of cores and the buffer are ours.
version: 1
description: A Samsung 970 PRO 512 GB, with 8 channels of 2 dies on PCIe 3.0 x4
device:
  host: {lanes: 4, lane_rate: 985MB/s, max_payload: 256, read_overhead: 13.5us, write_overhead: 4us}
  flash: {channels: 8, chips: 2, dies: 1, planes: 1, blocks: 8192, pages: 128, page_size: 32KiB,
          read: 36us, program: 185us, erase: 3.5ms, channel_rate: 800MB/s}
  ftl:
    mapping: ideal
    mapping_unit: 4KiB
    spare: 7%
    placement: dynamic
    cores: 4
    read_cost: 8us
    write_cost: 8us
    write_buffer: {size: 2MiB, power_loss_protection: false}
  cache: {size: 0}
