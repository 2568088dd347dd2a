"""Controls and parts of charts that several pages use."""
