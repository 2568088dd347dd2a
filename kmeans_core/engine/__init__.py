"""The compiled engine. It gives the readable engine's labels and centres, bit for bit.

README.md, in this folder, is the map. Importing the engine loads Numba, so the rest of the
library does that only when it is needed.
"""
