"""A job's beam list, as people keep it or as a program exported it. `reading` picks the reader.

Every sheet, column and row is used, known to be harmless, or reported. A beam end whose row holds something that could
change the design, and that was not designed for, is refused.
"""
