"""Cases, the least-cost searches, and running them in parallel with a cache."""
