"""A `Document` to a `Device`. One extractor a shape; none judges a figure or knows a file format."""
