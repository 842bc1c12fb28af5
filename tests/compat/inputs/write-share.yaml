version: 1
title: A writer and a reader
kind: write-share
scenario: {platform: ssdkeeper, device: {flash: {channels: 4}}}
load: 40%
requests: 400
tables: [{name: Static placement}]
