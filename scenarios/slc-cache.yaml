# What does a client drive do under a sustained write, and after a rest?
#
# In the report, throughput is high until the SLC cache is full, falls to the rate of TLC, and is
# high again after a pause in which the drive folds the cache. The cache is small here, to be quick.
version: 1
platform: client-tlc
device:
  flash: {pages: 288}
  ftl: {slc_cache: 1GB, slc_static: 0}
tenants:
  - name: writer
    synthetic:
      rw: write
      bs: 128KiB
      iodepth: 16
      phases:
        - {size: 1800MB}
        - {startdelay: 2s, offset: 2GB, size: 1400MB}
output: {timeline_step: 25ms}
