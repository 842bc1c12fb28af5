# How far does a data-centre drive's write rate fall once its erased blocks are used up?
#
# An eighth of pcie5-tlc's dies, with fewer and smaller blocks, so that the cliff comes in seconds.
# In the report, throughput falls to a tenth, since the first victims have had no time to empty.
# Collection is paced, so writes slow down but never stop.
version: 1
platform: pcie5-tlc
duration: 3s
device:
  flash: {channels: 2, blocks: 256, pages: 96}
  ftl: {write_buffer: {size: 4MiB}}
tenants:
  - name: writer
    synthetic: {rw: randwrite, bs: 4KiB, iodepth: 128}
