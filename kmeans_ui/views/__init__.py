"""A folder for each page, with all that the page shows. No view imports another."""
