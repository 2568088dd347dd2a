"""The Data page: a table in; labelled rows and a description of each cluster out."""
