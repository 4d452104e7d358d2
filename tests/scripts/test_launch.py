"""Installing by a double-click, with stand-ins for pip and for the window."""

import os
import plistlib
import shutil
import subprocess
import sys
import venv
from pathlib import Path
from types import SimpleNamespace

import launch
import pytest
from installer import macos, window, windows
from installer.environment import Environment
from installer.home import Home
from installer.progress import Progress
from installer.pythons import ADVISED
from PIL import Image

from support import ROOT

OFFLINE = """\
WARNING: Retrying after connection broken by 'NewConnectionError(getaddrinfo failed)'
  ERROR: No matching distribution found for setuptools>=77
note: This error originates from a subprocess, and is likely not a problem with pip."""
on_posix = pytest.mark.skipif(os.name == "nt", reason="runs a shell script")


@pytest.fixture
def source(tmp_path):
    """An unpacked project, cut down to one small package."""
    folder = tmp_path / "Zoë's R&D (1)"
    shutil.copytree(ROOT / "scripts" / "installer", folder / "scripts" / "installer")
    shutil.copy(ROOT / "scripts" / "launch.py", folder / "scripts")
    for path in ROOT.iterdir():
        if path.is_file():
            shutil.copy(path, folder)
    (folder / "core").mkdir()
    (folder / "core" / "__init__.py").write_text("first")
    return folder


@pytest.fixture
def desk(tmp_path, monkeypatch):
    """A planner's computer. `pip_says` makes pip fail, with that output or that exception."""
    home = Home(tmp_path / "Zoë & co" / "Wastehawk")
    desk = SimpleNamespace(home=home, steps=[], pip_says=None, app=tmp_path / "Wastehawk.app")
    really_run = Progress.succeeds

    def run(progress, *command):
        if "venv" in command:
            desk.steps.append("venv")
            venv.create(command[3], clear="--clear" in command, symlinks=os.name != "nt")
            python = home.environment.python
            python.with_name("pip" + python.suffix).touch()
        elif "pip" in command:
            desk.steps.append("pip")
            desk.pip_command = command
            if isinstance(desk.pip_says, BaseException):
                raise desk.pip_says
            if desk.pip_says:
                return really_run(progress, sys.executable, "-c", f"exit({desk.pip_says!r})")
        return True

    monkeypatch.setattr(Progress, "succeeds", run)
    monkeypatch.setattr(launch, "users_home", lambda: home)
    monkeypatch.setattr(launch, "open_window", lambda home: desk.steps.append("window"))
    monkeypatch.setattr(launch, "SYSTEM", macos)
    monkeypatch.setattr(launch, "FOREIGN_VARIABLES", [])
    monkeypatch.setattr(macos, "shortcut_paths", lambda: [desk.app])
    return desk


@pytest.fixture
def installed(desk, source):
    assert launch.main([], source) == 0
    desk.steps.clear()
    return desk


def test_the_first_start_installs_the_live_day_from_wheels_and_leaves_a_shortcut(desk, source):
    (source / "my register.xlsx").touch()
    before = sorted(source.rglob("*"))
    assert launch.main([], source) == 0
    assert desk.steps == ["venv", "pip", "window"]
    assert desk.pip_command[-1] == f"{desk.home.program}[live]"
    assert "--only-binary=:all:" in desk.pip_command
    properties = plistlib.loads((desk.app / "Contents" / "Info.plist").read_bytes())
    assert (desk.app / "Contents" / "MacOS" / properties["CFBundleExecutable"]).exists()
    assert sorted(source.rglob("*")) == before
    assert not (desk.home.program / "my register.xlsx").exists()


def test_the_shortcut_installs_nothing_and_needs_no_unpacked_folder(installed, source):
    shutil.rmtree(source)
    assert launch.main([], installed.home.program) == 0
    assert installed.steps == ["window"]


def test_the_same_program_is_not_copied_again_which_would_outdate_its_kernels(installed, source):
    copied = installed.home.program / "core" / "__init__.py"
    os.utime(copied, (1e9, 1e9))
    assert launch.main([], source) == 0
    assert copied.stat().st_mtime == 1e9


def test_an_update_replaces_the_program_and_runs_pip_only_for_new_libraries(installed, source):
    (installed.home.program / "core" / "dropped.py").touch()
    (source / "core" / "__init__.py").write_text("second")
    assert launch.main([], source) == 0
    copied = [path.read_text() for path in (installed.home.program / "core").iterdir()]
    assert (copied, installed.steps) == (["second"], ["window"])
    (source / "pyproject.toml").write_text("# other libraries")
    assert launch.main([], source) == 0
    assert installed.steps == ["window", "pip", "window"]


def test_a_failed_update_explains_itself_and_keeps_the_earlier_program(installed, source, capsys):
    (source / "core" / "__init__.py").write_text("second")
    (source / "pyproject.toml").write_text("# other libraries")
    installed.pip_says = OFFLINE
    assert launch.main([], source) == 1
    said = capsys.readouterr().out
    assert "Connect to the internet" in said
    assert "ERROR: No matching distribution found for setuptools" in said
    assert str(installed.home.install_log) in said
    assert OFFLINE in installed.home.install_log.read_text(encoding="utf-8")
    assert (installed.home.program / "core" / "__init__.py").read_text() == "first"
    assert installed.home.is_ready()
    assert installed.steps == ["pip"]


@pytest.mark.parametrize(
    ("output", "advice"),
    [
        ("ERROR: Could not install packages: [Errno 28] No space left on device", "disk is full"),
        ("ERROR: Could not install packages: [WinError 5] Access is denied", "Close Wastehawk"),
        ("HINT: This system does not have Windows Long Path support enabled.", "too long"),
        ("connection broken by 'SSLError([SSL: CERTIFICATE_VERIFY_FAILED])'", "Python 3.13"),
        ("connection broken by 'SSLError(SSLCertVerificationError(root))'", "certificate is"),
        ("ERROR: No matching distribution found for pyproj>=3.6", "not found for this computer"),
        ("Something new", "Something new"),
    ],
)
def test_each_failure_of_pip_gets_its_own_advice(desk, source, capsys, output, advice):
    desk.pip_says = output
    assert launch.main([], source) == 1
    assert advice in capsys.readouterr().out


def test_an_update_that_was_cut_off_starts_afresh(installed, source):
    (source / "pyproject.toml").write_text("# other libraries")
    installed.pip_says = KeyboardInterrupt()
    with pytest.raises(KeyboardInterrupt):
        launch.main([], source)
    half_written = installed.home.environment.folder / "half.dll"
    half_written.touch()
    installed.pip_says = None
    assert launch.main([], source) == 0
    assert installed.steps == ["pip", "venv", "pip", "window"]
    assert not half_written.exists()


def test_after_a_first_installation_fails_the_environment_is_made_anew(desk, source):
    desk.pip_says = "CERTIFICATE_VERIFY_FAILED"
    assert launch.main([], source) == 1
    desk.pip_says = None
    assert launch.main([], source) == 0
    assert desk.steps == ["venv", "pip", "venv", "pip", "window"]


def test_the_shortcut_installs_again_when_its_python_was_removed(installed):
    installed.home.environment.python.unlink()
    assert launch.main([macos.IF_READY], installed.home.program) == 1
    assert installed.steps == []
    assert launch.main([], installed.home.program) == 0
    assert installed.steps == ["venv", "pip", "window"]


def test_a_second_double_click_is_told_to_wait_for_the_first(desk, source, capsys):
    with desk.home.locked():
        assert launch.main([], source) == 1
    assert "in another window" in capsys.readouterr().out
    assert desk.steps == []


def test_a_folder_that_is_half_unpacked_is_named(desk, source, capsys):
    (source / "setup.py").unlink()
    assert launch.main([], source) == 1
    assert f"{source / 'setup.py'} cannot be read" in capsys.readouterr().out


def test_a_home_that_cannot_be_made_is_named(desk, source, capsys):
    desk.home.folder.parent.touch()
    assert launch.main([], source) == 1
    assert "Zoë & co" in capsys.readouterr().out


def test_without_a_shortcut_the_window_opens_and_the_launcher_stays(desk, source, capsys):
    desk.app.touch()
    assert launch.main([], source) == 1
    assert f"{desk.app} could not be made" in capsys.readouterr().out
    assert desk.steps[-1] == "window"


def test_downloads_are_shown_as_they_come(tmp_path, capsys):
    lines = "Collecting numba\n  Downloading numba-0.68.1-cp313-win_amd64.whl.metadata (3 kB)\n"
    lines += "Downloading numba-0.68.1-cp313-win_amd64.whl (2.8 MB)\nInstalling collected packages"
    with (tmp_path / "log").open("w", encoding="utf-8") as log:
        assert Progress(log).succeeds(sys.executable, "-c", f"print({lines!r})")
    shown = [line.strip(" .") for line in capsys.readouterr().out.splitlines() if line.strip(".")]
    assert shown == ["Fetching numba (2.8 MB)", "Unpacking the libraries. This is the longest step"]


def test_a_window_that_fails_shows_its_cause_and_the_log(tmp_path, monkeypatch):
    home = Home(tmp_path)
    alerts = []
    monkeypatch.setattr(window, "_alert", alerts.append)
    for code, status in [("print('an earlier warning')", 0), ("exit('No Qt in Łódź')", 1)]:
        monkeypatch.setattr(Environment, "command", lambda _, c=code: [sys.executable, "-c", c])
        assert window.watch(home) == status
    [alert] = alerts
    assert "No Qt in Łódź" in alert
    assert str(home.window_log) in alert
    assert "an earlier warning" not in alert
    assert "an earlier warning" in home.window_log.read_text(encoding="utf-8")


@pytest.mark.parametrize("name", ["wastehawk.ico", "wastehawk.icns"])
def test_the_icon_is_the_products(tmp_path, name):
    from installer.icon import draw

    draw(str(ROOT / "resources" / "icons" / "wastehawk.svg"), str(tmp_path / name))
    with Image.open(tmp_path / name) as icon:
        assert icon.convert("RGB").getpixel((icon.width // 8, icon.height // 2)) == (11, 102, 208)


@pytest.mark.skipif(os.name != "nt", reason="needs the Windows shell")
def test_the_windows_shortcut_leads_to_the_installed_launcher(installed, tmp_path):
    (installed.home.folder / windows.ICON).touch()
    windows.make_shortcut(tmp_path / "Łódź.lnk", installed.home)
    saved = (tmp_path / "Łódź.lnk").read_bytes()
    assert b"Start on Windows.cmd" in saved
    assert windows.ICON.encode("utf-16-le") in saved


def stand_in(path: Path, lines: str) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    path.unlink(missing_ok=True)
    path.write_text(f"#!/bin/sh\n{lines}\n")
    path.chmod(0o755)


@on_posix
def test_the_mac_shortcut_turns_to_terminal_only_for_a_repair(installed, tmp_path):
    def click():
        script = installed.app / "Contents" / "MacOS" / "Wastehawk"
        variables = {"PATH": str(tmp_path / "bin")}
        return subprocess.run([script], env=variables, capture_output=True, text=True).stdout

    stand_in(tmp_path / "bin" / "open", 'test -x "$3" && echo "$2"')
    stand_in(tmp_path / "bin" / "osascript", 'echo "$2"')
    stand_in(installed.home.environment.python, 'test -f "$2" && echo "$3"')
    assert click() == "--if-ready\n"
    installed.home.environment.python.unlink()
    assert click() == "Terminal\n"
    shutil.rmtree(installed.home.folder)
    assert "no longer installed" in click()


@pytest.fixture
def double_click(source, tmp_path):
    """Return a function that runs the macOS launcher, with the disk's top moved to `tmp_path`."""
    launcher = source / "Start on macOS.command"
    text = launcher.read_text()
    for top in ("/Library/", "/opt/", "/usr/"):
        text = text.replace(f" {top}", f" {tmp_path}{top}")
    launcher.write_text(text)
    (source / "scripts" / "launch.py").write_text("print('launched')")
    stand_in(tmp_path / "usr/bin/python3", "echo 'Install the developer tools?'")
    (tmp_path / "usr/bin/dirname").symlink_to(shutil.which("dirname"))
    variables = {"PATH": str(tmp_path / "usr/bin")}
    return lambda: subprocess.run(
        [launcher], env=variables, input="\n", capture_output=True, text=True
    )


@on_posix
def test_the_mac_launcher_passes_over_pythons_that_do_not_suit(double_click, tmp_path, source):
    old = tmp_path / "Library/Frameworks/Python.framework/Versions/3.10/bin/python3"
    stand_in(old, "echo 'Too old.'; exit 1")
    done = double_click()
    assert done.returncode == 1
    assert done.stdout.startswith("Too old.\nWastehawk needs Python")
    assert "python.org/downloads/macos" in done.stdout

    stand_in(tmp_path / "opt/homebrew/bin/python3.13", f'exec "{sys.executable}" "$@"')
    done = double_click()
    assert (done.returncode, done.stdout) == (0, "Too old.\nlaunched\n")

    (source / "scripts" / "launch.py").write_text("exit(1)")
    assert double_click().stdout.endswith("Press Return to finish.\n")


@on_posix
def test_the_mac_launcher_prefers_the_python_that_is_advised(double_click, tmp_path):
    for version in ("3.11", ADVISED, "3.14"):
        python = tmp_path / f"Library/Frameworks/Python.framework/Versions/{version}/bin/python3"
        stand_in(python, f"echo {version}")
    assert set(double_click().stdout.split()) == {ADVISED}


@on_posix
def test_the_mac_launcher_alone_asks_for_the_zip_to_be_unpacked(double_click, source):
    shutil.rmtree(source / "scripts")
    assert "unpack it" in double_click().stdout


def test_each_launcher_has_the_line_ends_that_its_shell_needs():
    batch = (ROOT / "Start on Windows.cmd").read_bytes()
    assert batch.isascii()
    assert batch.count(b"\n") == batch.count(b"\r\n")
    assert b"\r" not in (ROOT / "Start on macOS.command").read_bytes()
