help: >-
  The advisor, which exists under `rc-rnn`. It shows firmware each read and write command, and holds
  the command's misses until firmware has given a verdict. Its interrupt is high while a command is
  left to take, or `recall` is set. See [replacement.md](../techniques/replacement.md).
base: 0x40030000
size: 0x1000
constants:
  notice_mailbox: 0x40031000
  backlog: 256
registers:
  - name: take
    offset: 0x0
    access: ro
    help: Reading takes the oldest command, which the next six registers then describe.
    fields:
      - {name: valid, lsb: 0, help: there was one}
      - {name: write, lsb: 1, help: it is a write}
      - {name: tenant, lsb: 16, width: 16, help: whose it is}
  - {name: sector_low, offset: 0x4, access: ro, help: "Its first sector, in the whole drive."}
  - {name: sector_high, offset: 0x8, access: ro, help: That sector's upper word.}
  - {name: sectors, offset: 0xc, access: ro, help: Its length.}
  - {name: gap, offset: 0x10, access: ro,
     help: Microseconds since its tenant's previous command. Saturates.}
  - {name: clock, offset: 0x14, access: ro,
     help: "Page accesses before it: its tenant's if that has a partition, else all. Wraps."}
  - {name: capacity, offset: 0x18, access: ro, help: Slots of the partition that it uses.}
  - name: verdict
    offset: 0x20
    access: wo
    help: >-
      Decides the oldest command that has been taken and not decided. While over `backlog` are
      undecided, hits are held too.
    fields:
      - {name: queue, lsb: 0, width: 2, values: {bypass: 0, soon: 1, mean: 2, late: 3},
         help: where its pages go}
  - {name: revise_low, offset: 0x24, access: wo, help: The first page that `revise` acts on.}
  - {name: revise_high, offset: 0x28, access: wo, help: That page's upper word.}
  - name: revise
    offset: 0x2c
    access: wo
    help: Moves those of some pages that are resident to another queue.
    fields:
      - {name: queue, lsb: 0, width: 2, help: as in `verdict`}
      - {name: pages, lsb: 2, width: 30, help: how many}
  - {name: recall, offset: 0x30, access: wo,
     help: "1 keeps the interrupt high, for work that firmware does between commands."}
