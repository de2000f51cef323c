"""A bolted splice by finite elements, after Dessouki, Youssef and Ibrahim (2013), solved by CalculiX."""
