"""The readers of workbooks, SPSS, Stata, Parquet and JSON, which run in a process of their own.

A few bytes of these formats can ask for any amount of memory, and a native reader that does not get
it ends its process. So `process.py` starts one for each file, and watches it. The other modules
here run in that process, and import neither pandas nor anything else that is slow to load.
"""
