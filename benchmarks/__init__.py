"""Ratios against peers, measured in one run. `make bench` writes docs/performance.md."""
