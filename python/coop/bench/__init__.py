"""The benchmarks behind gr_coop bench."""
