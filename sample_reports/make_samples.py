"""Writes the fictional sample reports, byte for byte the same on every run."""

import argparse
from pathlib import Path

from eu_samples import thermostat
from fcc_exemption_samples import asset_tracker, earbuds
from fcc_mpe_samples import rfid_reader, smart_lock, wifi_gateway
from filing_samples import FILING
from ised_samples import presenter_remote, water_meter
from typesetting import typeset

SAMPLES = [smart_lock, wifi_gateway, rfid_reader, earbuds, asset_tracker, presenter_remote, water_meter, thermostat]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", nargs="?", type=Path, default=Path(__file__).parent, help="default: beside this file")
    folder = parser.parse_args().folder
    for describe in (*SAMPLES, *FILING):
        sample = describe()
        (folder / sample.file_name).parent.mkdir(parents=True, exist_ok=True)
        (folder / sample.file_name).write_bytes(typeset(sample))
        print(sample.file_name)


if __name__ == "__main__":
    main()
