# How much of a reader's tail latency does suspending programs and erases remove?
#
# The drive starts aged, so garbage collection erases blocks in the last quarter of the run.
version: 1
platform: small
duration: 2s
device:
  ftl: {mapping: ideal, precondition: aged}
  cache: {size: 0}
tenants:
  - name: reader
    synthetic: {rw: randread, bs: 8KiB, rate_iops: 3000, rate_process: poisson}
  - name: writer
    synthetic: {rw: randwrite, bs: 8KiB, rate_iops: 1000, rate_process: poisson}
sweep:
  vary:
    device.flash.suspend: [none, erase, program, both]
  show: [reader.mean_us, reader.p99_us, reader.p999_us, writer.mean_us]
