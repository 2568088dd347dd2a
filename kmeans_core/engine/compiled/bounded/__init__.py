"""The kernels for bounds on the sizes. They give what `algorithm/prices.py` gives, bit for bit."""
