"""Whose report it is."""

import pytest

from rfcheck.model.company import company_key
from tests.reports import WIFI, check, mpe

CLIENT = "Applicant: Mock Devices Inc.\n"


@pytest.mark.parametrize(
    ("top", "bottom", "lab"),
    [
        ("Test laboratory: Quill Ltd. (Leeds) 4 Mill Road, Leeds\n", "", "Quill Ltd"),
        ("Prepared for\nMOCK DEVICES INC.\n1 MAIN ST.\nPrepared by\nQRS LLC\n9 LABORATORY DR.\n", "", "QRS LLC"),
        ("Test Firm Quill Global Inc.\n", "", "Quill Global Inc"),
        ("Prepared by:\tApproved by:\nQ.R. Conformity Services\n", "", "Q.R. Conformity Services"),
        (f"Fernhill Engineering, Inc.\n{CLIENT}", "", "Fernhill Engineering, Inc"),
        (CLIENT, "Haneul R&D Co.,Ltd.\n3 Station Road, Suwon\n", "Haneul R&D Co.,Ltd"),
        (f"{CLIENT}a\nb\nCopy it only with the consent of OAKTEK Corp.\n", "", "OAKTEK Corp"),
        (f"{CLIENT}a\nb\nBirch (Wuxi) Co., Ltd. has evaluated the sample.\n", "", "Birch (Wuxi) Co., Ltd"),
        ("a\nb\nc\nElm Global Inc. Tainan Laboratory\n", "", "Elm Global Inc"),
        ("Prüfhaus Süd Testing GmbH & Co. KG, Werk 2, Ulm\n", "", "Prüfhaus Süd Testing GmbH & Co"),
        ("Applicant: Mock Laboratories Inc.\nAspen Radio Labs\n", "", "Aspen Radio Labs"),
    ],
)
def test_the_lab_is_read_wherever_it_is_printed(top, bottom, lab):
    assert check(top + mpe(WIFI) + bottom).lab == lab


@pytest.mark.parametrize(
    "top",
    [
        "Prepared by\tApproved by\nA. Writer\tB. Reader\n",
        "Tested by: Ann Writer\n",
        "Mock Devices Inc.\n",
        f"Mock Devices, Inc.\n{CLIENT}",
        "Manufacturer: Mock Laboratories Inc.\n",
        "Accredited Testing Laboratory\nTesting Company\n",
        "Do not copy without the permission of Mock Devices Inc.\n",
        f"Alder Ltd\nBeech Ltd\n{CLIENT}",
    ],
)
def test_a_lab_is_never_guessed(top):
    assert check(top + mpe(WIFI)).lab is None


def test_spellings_of_one_name_have_one_key():
    spellings = [
        "Q.R. Testing Laboratories (Wuxi) Co., Ltd",
        "WUXI QR TESTING LAB CO.,LTD. 2F, Annex",
        "Wúxī QR Testing Labs",
    ]
    assert len(set(map(company_key, spellings))) == 1
    assert company_key("Wuxi RQ Testing Labs") != company_key(spellings[0])
