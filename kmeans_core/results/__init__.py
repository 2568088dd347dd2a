"""What an analyst takes away: labelled rows, centres, and a description of each cluster."""
