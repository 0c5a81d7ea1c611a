"""Running a scheme: engines, simulations and file transfers."""
