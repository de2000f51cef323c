"""A shop, assembled from its files and checked."""
