import pytest

from bounds import InputError
from bounds.sampling import regenerate


def test_a_folder_serves_one_version_only(tmp_path, monkeypatch):
    monkeypatch.setattr(regenerate, "make", lambda plan, folder, run: {"done": 0})
    for _ in range(2):
        regenerate.main(tmp_path, ["drawings-8"])
    (tmp_path / "version.txt").write_text("0" * 64)
    with pytest.raises(InputError, match="another version"):
        regenerate.main(tmp_path, ["packing-8"])
    (tmp_path / "version.txt").rename(tmp_path / "drawings-8.json")
    with pytest.raises(InputError, match="another version"):
        regenerate.main(tmp_path, ["packing-8"])
