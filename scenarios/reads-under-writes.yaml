# What do random writes do to the latency of reads, on a drive in its steady state?
#
# Each write brings about five more from garbage collection. Reads suspend the programs, so their
# mean holds up long after the tail has grown.
version: 1
platform: pcie5-tlc
duration: 400ms
warmup: 100ms
device:
  ftl: {precondition: steady}
tenants:
  - name: reader
    synthetic: {rw: randread, bs: 4KiB, rate_iops: 50000, rate_process: poisson}
  - name: writer
    synthetic: {rw: randwrite, bs: 4KiB, rate_iops: 10000, rate_process: poisson}
sweep:
  vary:
    tenants.writer.synthetic.rate_iops: [1000, 10000, 100000, 300000]
  show: [reader.mean_us, reader.p99_us, reader.p999_us, writer.mean_us]
