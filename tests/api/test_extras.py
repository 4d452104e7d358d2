"""Installing the packages of a live day."""

import subprocess

import pytest

from wastehawk.api import extras
from wastehawk.core.errors import InputError

UNTRUSTED = """WARNING: Retrying after connection broken by 'SSLError(SSLCertVerificationError(1))'
ERROR: No matching distribution found for keyring>=25
"""
OFFLINE = "ERROR: No matching distribution found for keyring>=25"
OPTION = "--use-feature=truststore"


def imitate_pip(monkeypatch, release, *answers):
    """Let pip give each of its complaints in turn, where none is success. Return its commands."""
    commands = []

    def run(command, **options):
        complaints = answers[len(commands)]
        commands.append(command)
        return subprocess.CompletedProcess(command, 1 if complaints else 0, "", complaints)

    monkeypatch.setattr(subprocess, "run", run)
    monkeypatch.setattr(extras, "version", lambda name: release)
    monkeypatch.setattr(extras, "is_installed", lambda: not answers[len(commands) - 1])
    return commands


def test_an_ordinary_installation_gives_pip_no_option_that_may_break_it(monkeypatch):
    commands = imitate_pip(monkeypatch, "23.2.1", "")
    extras.install_extra()
    assert [OPTION in command for command in commands] == [False]


def test_after_a_refused_certificate_pip_tries_those_of_the_system(monkeypatch):
    commands = imitate_pip(monkeypatch, "23.2.1", UNTRUSTED, "")
    extras.install_extra()
    assert [OPTION in command for command in commands] == [False, True]


@pytest.mark.parametrize(
    ("release", "tries"), [("22.0.4", 1), ("22.2", 2), ("24.1.2", 2), ("24.2", 1), ("26.0b1", 1)]
)
def test_a_certificate_that_stays_refused_is_named(monkeypatch, release, tries):
    commands = imitate_pip(monkeypatch, release, UNTRUSTED, "ValueError: check_hostname")
    with pytest.raises(InputError, match="certificate that this computer does not trust"):
        extras.install_extra()
    assert len(commands) == tries


def test_another_failure_is_told_in_pips_words(monkeypatch):
    imitate_pip(monkeypatch, "23.2.1", OFFLINE)
    with pytest.raises(InputError, match=OFFLINE):
        extras.install_extra()
