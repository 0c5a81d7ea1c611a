"""The gr_coop command."""
