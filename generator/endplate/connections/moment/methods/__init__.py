"""The design methods for moment end plates: each gives the strength of the plate and its tension bolts."""
