"""The look-up page and calculation sheets."""
