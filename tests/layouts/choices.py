"""Seeded choices that remember what they chose, so that a failing layout can describe itself."""

import random


class Choices(random.Random):
    def __init__(self, seed, **fixed):
        super().__init__(seed)
        self.fixed = fixed
        self.made = {}

    def pick(self, name, options):
        if name not in self.made:
            # Drawn even when fixed, so that fixing one choice leaves the others as they were.
            drawn = self.choice(list(options))
            self.made[name] = drawn if self.fixed.get(name) is None else self.fixed[name]
        return self.made[name]

    def flip(self, name):
        return self.pick(name, [True, False])

    def describe(self):
        return ", ".join(f"{name}={value}" for name, value in self.made.items())
