import pytest

from rfcheck.errors import UnreadableError
from rfcheck.read.plain.decoding import decode
from tests.read.reading import RESULTS, grids, lines, listed_at, read, tables

SIGNS = "Power 15±1 dBm at 25°C\nLimit 1 mW/cm²\n"


@pytest.mark.parametrize(
    "text",
    [
        "\n".join("\t".join(row) for row in RESULTS),
        "\n".join(" | ".join(row) for row in RESULTS),
        "| Mode | Power (dBm) | Gain (dBi) |\n|---|--:|:-:|\n| BLE | 4.00 | -1.25 |\n| WLAN | 17.50 | 2.10 |",
        "\n".join("".join(cell.ljust(16) for cell in row) for row in RESULTS),
        "\n".join(f"<tr><td>{'</td><td>'.join(row)}</td></tr>" for row in RESULTS),
    ],
    ids=["tabs", "pipes", "markdown", "aligned", "html"],
)
def test_each_way_of_typing_a_table_gives_the_same_cells(text):
    document = read(text.encode())
    assert tables(document) == [RESULTS]
    assert listed_at(document, "-1.25") == "-1.25"


@pytest.mark.parametrize(
    ("typed", "plain"),
    [
        (r"$\frac{4}{5}\times\sqrt{2.4}\leq3$", "((4)/(5))*√(2.4)≤3"),
        (r"10^{-3} \text{mW}", "10^-3 mW"),
        ("0.2 mW/cm<sup>2</sup> &lt; 1", "0.2 mW/cm^2 < 1"),
        ("8.9×10⁻⁵ ㎽ at 2402 ㎒ （peak）", "8.9*10^-5 mW at 2402 MHz (peak)"),
    ],
)
def test_markup_and_signs_have_one_spelling(typed, plain):
    assert lines(read(typed.encode())) == [plain]


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"])
def test_encoding_and_line_ends_change_nothing(encoding, line_end):
    document = read(SIGNS.replace("\n", line_end).encode(encoding))
    assert lines(document) == ["Power 15±1 dBm at 25°C", "Limit 1 mW/cm^2"]


@pytest.mark.parametrize("encoding", ["gb18030", "cp932", "cp949"])
def test_east_asian_code_pages_keep_the_signs(encoding):
    assert lines(read("Result： 0.8 × √2.4 ± 1".encode(encoding))) == ["Result: 0.8 * √2.4 ± 1"]


@pytest.mark.parametrize(
    ("encoding", "title"),
    [
        ("cp1252", "Prüfbericht für Funkgeräte"),
        ("cp1251", "Протокол испытаний: оценка воздействия электромагнитного поля передатчика на человека"),
        ("gbk", "射频暴露评估报告"),
        ("cp932", "電波防護の評価報告書 この報告書は無線設備から発射される電波の強度を計算により評価したものです"),
        ("cp949", "전자파 노출 평가 보고서 이 보고서는 무선 설비에서 발사되는 전파의 세기를 계산으로 평가한 것입니다"),
        ("cp950", "射頻暴露評估報告 本報告以計算方式評估無線設備所發射之電波強度是否符合一般民眾暴露之限制值"),
    ],
)
def test_a_report_keeps_the_words_of_its_own_language(encoding, title):
    assert decode(f"{title}\nPower 15 dBm".encode(encoding)) == f"{title}\nPower 15 dBm"


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize("separator", [",", ", ", ";", "\t"])
def test_csv_with_any_separator_and_encoding(separator, encoding):
    text = "\r\n".join(separator.join(row) for row in RESULTS)
    document = read(text.encode(encoding), "results.CSV")
    assert tables(document) == [RESULTS]
    assert listed_at(document, "17.50") == "17.50"


def test_decimal_commas_do_not_part_cells():
    text = "Gain, power, and distance are typical\n\nPower;Gain\n4,00;1,25\n17,50;2,10\n"
    assert tables(read(text.encode(), "a.csv")) == [[["Power", "Gain"], ["4,00", "1,25"], ["17,50", "2,10"]]]


def test_a_declared_separator_wins():
    assert tables(read(b"sep=|\na,b|c\n1,5|2", "a.txt")) == [[["a,b", "c"], ["1,5", "2"]]]


def test_quoted_cells_hold_separators_and_line_ends():
    document = read(b'"Power\n(dBm)","Gain, ""peak"""\n"1,5",2', "a.csv")
    assert tables(document) == [[["Power\n(dBm)", 'Gain, "peak"'], ["1,5", "2"]]]
    assert document.listing == ['Power (dBm)\tGain, "peak"', "1,5\t2"]


def test_titles_are_lines_and_blank_rows_part_tables():
    document = read(b",Title,,\n,a,b,\n,1,2,\n,,,\n,c,,d\n,3,,4\n,A note,,", "a.csv")
    assert lines(document) == ["Title", "A note"]
    assert tables(document) == [[["a", "b"], ["1", "2"]], [["c", "d"], ["3", "4"]]]


def test_a_modes_name_between_rows_stays_in_the_table():
    (rows,) = grids(read(b"f,P,G\n1,2,3\nWLAN,,\n4,5,6", "a.csv"))
    assert [cell.string for cell in rows[2]] == ["WLAN", "", ""]
    assert rows[2][1] is not rows[2][2]


@pytest.mark.parametrize("between", ["", "\n", "\n    "])
def test_an_html_table_keeps_its_merged_cells_however_it_is_wrapped(between):
    markup = (
        '<table border="1">|<caption>Results</caption>|<tr>|<th rowspan="2">Mode</th>|<TH colspan=2>Power</TH>|</tr>|'
        "<tr>|<th>dBm|<th>mW|<tr>|<td><b>BLE</b> &amp; ANT</td>|<td>3.0</td>|<td>2.00</td>|</tr>|</table>"
    )
    document = read(f"Before\n{markup.replace('|', between)}\n\nAfter".encode())
    assert tables(document) == [[["Mode", "Power", "Power"], ["Mode", "dBm", "mW"], ["BLE & ANT", "3.0", "2.00"]]]
    assert lines(document) == ["Before", "Results", "After"]
    assert listed_at(document, "2.00") == "2.00"


def test_an_html_table_is_read_as_a_browser_shows_it():
    markup = """Exempt if P<Pth
<table><thead><tr><th title="a > b" data-colspan="3">Test<th>Result</thead>
<!-- <tr><td>An old row</td>
<td>9.9</td></tr> -->
<tbody><tr><td>P<Pth</td><td><0.01</tbody></table>"""
    document = read(markup.encode())
    assert tables(document) == [[["Test", "Result"], ["P<Pth", "<0.01"]]]
    assert lines(document) == ["Exempt if P<Pth"]


def test_html_spans_count_towards_the_limit_on_cells():
    with pytest.raises(UnreadableError, match="cells in a table"):
        read(("<table>" + "<tr><td rowspan=999 colspan=999>1\n" * 999 + "</table>").encode())
