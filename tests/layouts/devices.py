"""The devices that reports are written about. Each passes every method at the distances used."""

import random
from dataclasses import dataclass


@dataclass(frozen=True)
class Radio:
    mode: str
    mhz: int
    dbm: float
    dbi: float


@dataclass(frozen=True)
class Device:
    fcc_id: str
    product: str
    applicant: str
    lab: str
    year: int
    radios: tuple[Radio, ...]


KNOWN_DEVICE = Device(
    "2ZZKD-HUB4",
    "Sensor Hub",
    "Makebelieve Devices Inc.",
    "Exemplar Compliance Laboratories",
    2024,
    (
        Radio("Bluetooth LE", 2402, 7.5, 1.8),
        Radio("802.11b", 2437, 12.5, 2.6),
        Radio("802.11a", 5180, 9.5, 3.4),
        Radio("LoRa", 915, 13.5, -1.3),
    ),
)

CHANNELS = [
    (mode, mhz)
    for mode, frequencies in {
        "Bluetooth LE": (2402, 2440, 2480),
        "802.11b": (2412, 2437, 2462),
        "802.11g": (2412, 2437, 2462),
        "802.11a": (5180, 5240, 5745),
        "Zigbee": (2405, 2440, 2480),
        "LoRa": (903, 915, 927),
    }.items()
    for mhz in frequencies
]
NAMES = ["Exemplar", "Figment", "Nowhere", "Mirage", "Phantom", "Notional", "Daydream", "Pretend"]
PRODUCTS = ["Sensor Hub", "Smart Plug", "Door Sensor", "Remote Control", "Speaker", "Tracker"]


def invent_device(number, rows):
    rng = random.Random(f"device {number}")
    gains = {mode: rng.randint(-20, 35) / 10 for mode, _ in CHANNELS}
    channels = rng.sample(CHANNELS, len(CHANNELS))
    radios = []
    for index in range(rows):
        repeat, position = divmod(index, len(channels))
        mode, mhz = channels[position]
        name = f"{mode} rate{repeat}" if repeat else mode
        radios.append(Radio(name, mhz, rng.randint(40, 120) / 10, gains[mode]))
    maker = rng.choice(NAMES)
    return Device(
        f"2ZZ{maker[:2].upper()}-M{number:06d}",
        rng.choice(PRODUCTS),
        f"{maker} Devices Inc.",
        f"{rng.choice(NAMES)} Compliance Laboratories",
        rng.randint(2021, 2025),
        tuple(radios),
    )
