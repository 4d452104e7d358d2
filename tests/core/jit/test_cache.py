import os

from wastehawk.core.jit import cache_folder


def test_caches_that_are_replaced_or_long_unused_are_pruned(tmp_path, monkeypatch):
    root, package = tmp_path / "cache", tmp_path / "package"
    monkeypatch.setenv("NUMBA_CACHE_DIR", str(root))
    package.mkdir()
    replaced, unused, in_use = (
        cache_folder.__wrapped__(package),
        root / ("a" * 16),
        root / ("b" * 16),
    )
    not_ours = root / "another-program"
    for folder in (replaced, unused, in_use, not_ours):
        folder.mkdir(parents=True)
    for folder in (unused, not_ours):
        os.utime(folder, (0, 0))
    assert cache_folder.__wrapped__(package) == replaced
    assert replaced.exists()
    (package / "kernel.py").write_text("edited")
    assert cache_folder.__wrapped__(package) != replaced
    assert set(root.iterdir()) == {in_use, not_ours}
