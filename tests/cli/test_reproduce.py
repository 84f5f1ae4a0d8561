from exact_uma import Side
from exact_uma.theory import table1


def test_table_1_is_reproduced(run):
    status, out, _ = run("reproduce")
    assert status == 0
    assert "60 of 60" in out  # 8 rows of 7 cells, two more switches, EF and WEF


def test_one_differing_cell_fails(run, monkeypatch):
    first, *rest = table1.PUBLISHED_ROWS[Side.UPPER]
    monkeypatch.setitem(table1.PUBLISHED_ROWS, Side.UPPER, (("7", *first[1:]), *rest))
    status, out, _ = run("reproduce")
    assert status == 1
    assert "DIFFERS at iteration 1, upper a: published '7', computed '0'" in out
    assert "59 of 60" in out


def test_a_run_of_another_length_fails(run, monkeypatch):
    monkeypatch.setattr(table1, "EPS", 1)
    status, out, _ = run("reproduce")
    assert status == 1
    assert "DIFFERS at iteration 5, lower a: published '1/8', computed ''" in out
