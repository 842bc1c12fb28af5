# By ./dev fit-presets, from measurements of Doekemeijer, Tehrany et al., IEEE Cluster 2023.
# Written by `ssdvp calibrate`. A fitted value holds only together with the assumed ones: the
# real drive may have other dies and channels that give the same figures.
version: 1
description: WD Ultrastar DC SN640 960GB, fitted to 12 of its measurements and ratings
device:
  capacity: 960GB                    # given
  host:
    lanes: 4                         # assumed
    max_payload: 256                 # assumed
    software_latency: 0.4548us       # fitted, but the data could not settle it
    lane_rate: 931.5MB/s             # fitted, but the data could not settle it
  bus:
    width: 1024                      # assumed
    clock: 1GHz                      # assumed
  dram:
    bandwidth: 102.4GB/s             # assumed
  flash:
    channels: 8                      # assumed
    chips: 4                         # assumed
    dies: 1                          # assumed
    planes: 2                        # assumed
    pages: 1152                      # assumed
    page_size: 16KiB                 # assumed
    cell: tlc                        # assumed
    read: 51.57us                    # fitted, within about 4%
    read_csb: 59.09us                # fitted, within about 4%
    read_msb: 66.62us                # fitted, within about 4%
    program: 448.3us                 # fitted, within about 3%
    program_csb: 840.5us             # fitted, within about 3%
    program_msb: 1177us              # fitted, within about 3%
    erase: 5ms                       # assumed
    channel_rate: 829.9MB/s          # fitted, but the data could not settle it
    command: 200ns                   # assumed
    ecc_decode: 2us                  # assumed
    one_pass: true                   # assumed
    independent_planes: false        # assumed
    cache_register: true             # assumed
    suspend: both                    # assumed
    suspend_for: host                # assumed
    max_overtakes: 8                 # assumed
    suspend_interval: 220us          # assumed
    program_suspend: 5us             # assumed
    erase_suspend: 20us              # assumed
    read_retry:
      rate: 0.02%                    # assumed
    power_mw:
      read: 70                       # assumed
      program: 70                    # assumed
      erase: 70                      # assumed
  ftl:
    mapping: ideal                   # assumed
    mapping_unit: 4KiB               # assumed
    spare: 0.15                      # assumed
    placement: dynamic               # assumed
    reclaim_dies: 16                 # assumed
    parity: plane                    # assumed
    cores: 2                         # assumed
    read_cost: 4.152us               # fitted, within about 8%
    write_cost: 9.162us              # fitted, within about 3%
  cache:
    size: 0                          # assumed
