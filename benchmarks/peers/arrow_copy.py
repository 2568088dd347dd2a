"""Reading and writing alone, as fast as that goes: `python arrow_copy.py IN OUT`."""

import sys

from pyarrow import csv

csv.write_csv(csv.read_csv(sys.argv[1]), sys.argv[2])
