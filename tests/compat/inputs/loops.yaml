# A cache of 100 pages, and two tenants that go round loops of known lengths.
version: 1
duration: 16s
check_data: true
device: {cache: {size: 800KiB}, accelerator: {engine: model}}
firmware: {interval: 2s, window: 2}
tenants:
  - {name: reader, synthetic: {rw: read, bs: 8KiB, size: 200KiB, rate_iops: 100}}
  - name: writer
    synthetic:
      rw: write
      bs: 8KiB
      phases:
        - {runtime: 8s, size: 440KiB, rate_iops: 200}
        - {runtime: 8s, size: 40KiB, rate_iops: 20}
