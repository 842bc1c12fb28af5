# By ./dev fit-presets, from measurements of Haas et al., "SSD-iq", PVLDB 18(11), 2025.
# Written by `ssdvp calibrate`. A fitted value holds only together with the assumed ones: the
# real drive may have other dies and channels that give the same figures.
version: 1
description: Solidigm D7-P5520, fitted to 12 of its measurements and ratings
device:
  capacity: 1920GB                   # given
  host:
    lanes: 4                         # assumed
    max_payload: 256                 # assumed
    software_latency: 5.087us        # fitted, within about 19%
    lane_rate: 1525MB/s              # fitted, within about 4%; PCIe 4 was given
  bus:
    width: 1024                      # assumed
    clock: 1GHz                      # assumed
  dram:
    bandwidth: 102.4GB/s             # assumed
  flash:
    channels: 8                      # assumed
    chips: 4                         # assumed
    dies: 1                          # assumed
    planes: 4                        # assumed
    pages: 1152                      # assumed
    page_size: 16KiB                 # assumed
    cell: tlc                        # assumed
    read: 47.32us                    # fitted, within about 5%
    read_csb: 54.22us                # fitted, within about 5%
    read_msb: 61.12us                # fitted, within about 5%
    program: 568.7us                 # fitted, within about 2%
    program_csb: 1066us              # fitted, within about 2%
    program_msb: 1493us              # fitted, within about 2%
    erase: 5ms                       # assumed
    channel_rate: 1231MB/s           # fitted, within about 9%
    command: 200ns                   # assumed
    ecc_decode: 2us                  # assumed
    one_pass: true                   # assumed
    independent_planes: true         # assumed
    cache_register: true             # assumed
    suspend: both                    # assumed
    suspend_for: host                # assumed
    max_overtakes: 32                # assumed
    suspend_interval: 233.1us        # fitted, within about 11%
    program_suspend: 5us             # assumed
    erase_suspend: 20us              # assumed
    read_retry:
      rate: 0.02%                    # assumed
    power_mw:
      read: 35                       # assumed
      program: 35                    # assumed
      erase: 35                      # assumed
  ftl:
    mapping: ideal                   # assumed
    mapping_unit: 4KiB               # assumed
    spare: 14.75%                    # fitted, within about 3%
    placement: dynamic               # assumed
    reclaim_dies: 8                  # assumed
    parity: plane                    # assumed
    cores: 3                         # assumed
    read_cost: 4.128us               # fitted, within about 4%
    write_cost: 7.364us              # fitted, within about 14%
  cache:
    size: 0                          # assumed
