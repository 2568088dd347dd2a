"""The compiled engine. It gives the readable engine's labels and centres, bit for bit.

Importing it loads Numba, so the rest of the library does that only when it is needed.
"""
