"""Simulations, transfers and experiments, with their files and plots."""
