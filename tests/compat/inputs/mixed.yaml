# A short load for any platform: small reads, small writes and large writes.
version: 1
duration: 50ms
check_data: true
tenants:
  - {name: reader, synthetic: {rw: randread, bs: 4KiB, iodepth: 4, size: 128MiB}}
  - {name: writer, synthetic: {rw: randwrite, bs: 4KiB, rate_iops: 5000, size: 128MiB}}
  - {name: log, synthetic: {rw: write, bs: 128KiB, rate: 100MB/s, size: 128MiB}}
