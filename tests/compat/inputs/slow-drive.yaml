# Slow programs keep the generated workloads, which are sized to the drive, short to simulate.
version: 1
platform: small
device: {flash: {program: 20ms}}
