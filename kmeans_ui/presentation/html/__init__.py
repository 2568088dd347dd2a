"""A table's clusters as HTML: the parts that the Data page shows, and the report made of them."""
