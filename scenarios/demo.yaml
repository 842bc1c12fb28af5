# Do the partitions follow the tenants' phases?
#
# Four tenants take turns at needing the cache: for nine minutes each works over a large set of
# data while the others tick over. Every three minutes firmware runs the LSTM on the Verilog
# accelerator and repartitions. The waveform shows the first allocation that follows a handover.
#
# The phases were chosen among those that the shipped model tells apart. They show the mechanism;
# docs/techniques/icache.md has the model's accuracy on real traces.
version: 1
duration: 36min
device:
  accelerator: {engine: rtl}
firmware:
  cache_allocator: icache
tenants:
  - name: web
    synthetic:
      bs: 16KiB
      phases:
        - {runtime: 9min, rw: randrw, rwmixread: 90, size: 140MiB, rate_iops: [720, 80]}
        - {runtime: 27min, rw: randread, size: 1MiB, rate_iops: 2}
  - name: orders
    synthetic:
      bs: 16KiB
      phases:
        - {runtime: 9min, rw: randread, size: 1MiB, rate_iops: 2}
        - {runtime: 9min, rw: randrw, rwmixread: 50, size: 110MiB, rate_iops: [50, 50]}
        - {runtime: 18min, rw: randread, size: 1MiB, rate_iops: 2}
  - name: index
    synthetic:
      bs: 16KiB
      phases:
        - {runtime: 18min, rw: randread, size: 1MiB, rate_iops: 2}
        - {runtime: 9min, rw: randrw, rwmixread: 20, size: 110MiB, rate_iops: [40, 160]}
        - {runtime: 9min, rw: randread, size: 1MiB, rate_iops: 2}
  - name: reports
    synthetic:
      bs: 16KiB
      phases:
        - {runtime: 27min, rw: randread, size: 1MiB, rate_iops: 2}
        - {runtime: 9min, rw: randrw, rwmixread: 90, size: 110MiB, rate_iops: [360, 40]}
waveform: {from: 719.995s, to: 720.1s}
