# The same eight requests, from a file in each format.
version: 1
platform: icache-paper
tenants:
  - {name: msr, trace: msr.csv}
  - {name: systor, trace: systor.csv}
  - {name: alibaba, trace: alibaba.csv}
  - {name: tencent, trace: tencent.csv}
  - {name: spc, trace: spc.spc}
  - {name: blkparse, trace: blkparse.txt}
  - {name: blkreplay, trace: blkreplay.load}
  - {name: fio, trace: fio.iolog}
  - {name: blktrace, trace: nvme0n1.blktrace.0}           # and the other CPU's file
  - {name: perf, trace: perf.txt}
  - {name: ftrace, trace: ftrace.txt}
  - {name: biosnoop, trace: biosnoop.txt}
  - {name: wpa, trace: wpa.csv}
  - {name: fiu, trace: fiu.txt}
  - {name: vscsi, trace: vm.vscsi}
  - name: disksim
    trace: {path: disksim-ns.trace, format: disksim-ns}  # the file cannot show its unit of time
  - name: own-layout
    trace:
      path: own-layout.csv
      columns:
        time: ms
        time_unit: ms
        op: scsi_op
        read: 28
        write: 2a
        offset: lba
        offset_unit: sectors
        size: bytes
        size_unit: bytes
