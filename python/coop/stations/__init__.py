"""Nodes on radios and recordings, as gr_coop node runs them."""
