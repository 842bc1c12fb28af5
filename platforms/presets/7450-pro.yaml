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
    software_latency: 9.075us        # fitted, within about 16%
    lane_rate: 1921MB/s              # fitted, within about 4%; PCIe 4 was given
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
    read: 46.5us                     # fitted, within about 5%
    read_csb: 53.28us                # fitted, within about 5%
    read_msb: 60.06us                # fitted, within about 5%
    program: 389.1us                 # fitted, within about 2%
    program_csb: 729.6us             # fitted, within about 2%
    program_msb: 1021us              # fitted, within about 2%
    erase: 5ms                       # assumed
    channel_rate: 1059MB/s           # fitted, but the data could not settle it
    command: 200ns                   # assumed
    ecc_decode: 2us                  # assumed
    one_pass: true                   # assumed
    independent_planes: true         # assumed
    cache_register: true             # assumed
    suspend: both                    # assumed
    suspend_for: host                # assumed
    max_overtakes: 32                # assumed
    suspend_interval: 252.4us        # fitted, within about 8%
    program_suspend: 5us             # assumed
    erase_suspend: 20us              # assumed
    read_retry:
      rate: 0.02%                    # assumed
  ftl:
    mapping: ideal                   # assumed
    mapping_unit: 4KiB               # assumed
    spare: 15.21%                    # fitted, within about 5%
    placement: dynamic               # assumed
    reclaim_dies: 8                  # assumed
    parity: plane                    # assumed
    cores: 2                         # assumed
    read_cost: 3.615us               # fitted, within about 4%
    write_cost: 3.397us              # fitted, but the data could not settle it
  cache:
    size: 0                          # assumed
