# By ./dev fit-presets, from measurements of Haas et al., "SSD-iq", PVLDB 18(11), 2025.
# Written by `ssdvp calibrate`. A fitted value holds only together with the assumed ones: the
# real drive may have other dies and channels that give the same figures.
version: 1
description: Micron 7450 PRO, fitted to 12 of its measurements and ratings
device:
  capacity: 960GB                    # given
  host:
    lanes: 4                         # assumed
    max_payload: 256                 # assumed
    software_latency: 5.63us         # fitted, within about 11%
    lane_rate: 1929MB/s              # fitted, within about 3%; PCIe 4 was given
  bus:
    width: 1024                      # assumed
    clock: 1GHz                      # assumed
  dram:
    bandwidth: 102.4GB/s             # assumed
  flash:
    channels: 8                      # assumed
    chips: 2                         # assumed
    dies: 1                          # assumed
    planes: 4                        # assumed
    pages: 1152                      # assumed
    page_size: 16KiB                 # assumed
    cell: tlc                        # assumed
    read: 50.18us                    # fitted, within about 5%
    read_csb: 57.5us                 # fitted, within about 5%
    read_msb: 64.81us                # fitted, within about 5%
    program: 387.6us                 # fitted, within about 3%
    program_csb: 726.7us             # fitted, within about 3%
    program_msb: 1017us              # fitted, within about 3%
    erase: 5ms                       # assumed
    channel_rate: 1273MB/s           # fitted, within about 16%
    command: 200ns                   # assumed
    ecc_decode: 2us                  # assumed
    one_pass: true                   # assumed
    independent_planes: true         # assumed
    cache_register: true             # assumed
    suspend: both                    # assumed
    suspend_for: host                # assumed
    max_overtakes: 32                # assumed
    suspend_interval: 275.3us        # fitted, within about 14%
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
    spare: 15.15%                    # fitted, within about 4%
    placement: dynamic               # assumed
    reclaim_dies: 8                  # assumed
    parity: plane                    # assumed
    cores: 2                         # assumed
    read_cost: 3.633us               # fitted, within about 4%
    write_cost: 7.051us              # fitted, within about 8%
  cache:
    size: 0                          # assumed
