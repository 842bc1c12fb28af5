# By ./dev fit-presets, from measurements of stonet-research (ICPE 2024) and TechPowerUp.
# Written by `ssdvp calibrate`. A fitted value holds only together with the assumed ones: the
# real drive may have other dies and channels that give the same figures.
version: 1
description: Samsung 980 PRO 1TB, fitted to 12 of its measurements and ratings
device:
  capacity: 1000GB                   # given
  host:
    lanes: 4                         # assumed
    max_payload: 256                 # assumed
    software_latency: 1.657us        # fitted, but the data could not settle it
    lane_rate: 1829MB/s              # fitted, but the data could not settle it
    software_iops: 381400            # fitted, within about 3%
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
    read: 62.54us                    # fitted, within about 2%
    read_csb: 71.66us                # fitted, within about 2%
    read_msb: 80.78us                # fitted, within about 2%
    program: 370.1us                 # fitted, within about 3%
    program_csb: 694us               # fitted, within about 3%
    program_msb: 971.6us             # fitted, within about 3%
    erase: 5ms                       # assumed
    channel_rate: 2020MB/s           # fitted, but the data could not settle it
    command: 200ns                   # assumed
    ecc_decode: 2us                  # assumed
    one_pass: true                   # assumed
    independent_planes: true         # assumed
    cache_register: true             # assumed
    suspend: both                    # assumed
    suspend_for: host                # assumed
    max_overtakes: 32                # assumed
    suspend_interval: 220us          # assumed
    program_suspend: 5us             # assumed
    erase_suspend: 20us              # assumed
    read_retry:
      rate: 0.02%                    # assumed
    power_mw:
      read: 35                       # assumed
      program: 35                    # assumed
      erase: 35                      # assumed
    program_slc: 253.6us             # fitted, within about 4%
  ftl:
    mapping: ideal                   # assumed
    mapping_unit: 4KiB               # assumed
    spare: 0.07                      # assumed
    placement: dynamic               # assumed
    reclaim_dies: 8                  # assumed
    parity: plane                    # assumed
    cores: 3                         # assumed
    read_cost: 0.3456us              # fitted, within about 36%
    write_cost: 3us                  # fitted, but the data could not settle it
    slc_cache: 113GB                 # given
  cache:
    size: 0                          # assumed
