import pytest

import rectsp


@pytest.mark.parametrize("twin", ["North", "north.", "\uff4e\uff4f\uff52\uff54\uff48"])
def test_names_that_nearly_match_stay_apart_with_a_notice(tmp_path, twin):
    (tmp_path / "g.txt").write_text(f"north east\neast south\nsouth {twin}\n", encoding="utf-8")
    with pytest.warns(UserWarning, match="line 3: took 'north' and .* for two vertices"):
        assert len(next(rectsp.read_graphs(tmp_path / "g.txt"))) == 4


def test_letters_of_both_cases_need_no_notice(tmp_path, recwarn):
    (tmp_path / "g.txt").write_text("a b\nb A\n")
    assert len(next(rectsp.read_graphs(tmp_path / "g.txt"))) == 3
    assert not recwarn
