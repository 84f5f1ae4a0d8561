import os

import pytest

from exact_uma import BadFileError
from exact_uma.output import write_all, write_whole


def test_a_file_is_replaced_through_a_link_and_keeps_its_mode(tmp_path):
    target, link = tmp_path / "answer", tmp_path / "link"
    target.write_text("old")
    target.chmod(0o600)
    link.symlink_to(target)
    write_whole(link, "ε")
    assert target.read_bytes() == "ε".encode()
    assert target.stat().st_mode & 0o777 == 0o600


def test_a_failed_write_leaves_the_old_file_and_no_draft(tmp_path, monkeypatch):
    def full_disk(_):
        raise OSError(28, "No space left on device")

    target = tmp_path / "answer"
    target.write_text("old")
    monkeypatch.setattr(os, "fsync", full_disk)
    with pytest.raises(BadFileError, match="No space left"):
        write_whole(target, "new")
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [("answer", "old")]


@pytest.mark.parametrize("name", [".", "missing/answer"])
def test_a_path_that_cannot_be_a_file_is_refused(tmp_path, name):
    with pytest.raises(BadFileError, match="cannot write"):
        write_whole(tmp_path / name, "text")


def test_of_several_files_none_is_replaced_if_one_cannot_be(tmp_path):
    (tmp_path / "first").write_text("old")
    with pytest.raises(BadFileError, match="second"):
        write_all({tmp_path / "first": "new", tmp_path / "missing" / "second": "new"})
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [("first", "old")]


def test_a_loop_of_links_is_refused(tmp_path):
    (tmp_path / "loop").symlink_to(tmp_path / "loop")
    with pytest.raises(BadFileError, match="cannot write"):
        write_whole(tmp_path / "loop" / "answer", "text")
