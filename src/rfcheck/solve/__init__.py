"""A `Device` to a `Worksheet`: what each number is, which follow from which, and the radios. It words no finding."""
