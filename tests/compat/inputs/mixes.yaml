version: 1
title: Two allocators
kind: mixes
scenario: {device: {cache: {size: 800KiB}}}
rows: [{name: shared}, {name: equal}]
