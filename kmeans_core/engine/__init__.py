"""The compiled engine and its standby. Both give the readable engine's labels and centres.

README.md, in this folder, is the map, and says which files can be imported without loading Numba.
"""
