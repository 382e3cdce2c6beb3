"""Reading a dish study: a list of labelled values, however it is laid out."""
