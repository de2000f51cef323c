"""The `endplate` command."""
