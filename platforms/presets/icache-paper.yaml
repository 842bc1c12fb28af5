version: 1
description: The 512 GiB drive of the iCache paper, on four lanes of 1 GB/s with a 256 MiB cache
device:
  host: {lanes: 4, lane_rate: 1GB/s}
  flash: {channels: 8, chips: 4, dies: 2, planes: 2, blocks: 2048, pages: 256, page_size: 8KiB,
          read: 75us, program: 750us, erase: 3.8ms, channel_rate: 333MB/s}
  ftl: {mapping: dftl, spare: 7%, gc: greedy, precondition: filled}
  cache: {size: 256MiB}
