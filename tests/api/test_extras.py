"""Installing the packages of a live day."""

import subprocess

import pytest

from wastehawk.api import extras
from wastehawk.core.errors import InputError

UNTRUSTED = """WARNING: Retrying after connection broken by 'SSLError(SSLCertVerificationError(1))'
ERROR: No matching distribution found for keyring>=25
"""


@pytest.mark.parametrize(("pip", "is_told"), [("23.2.1", True), ("24.2", False), ("26.0b1", False)])
def test_pip_uses_the_systems_certificates_and_a_refused_one_is_named(monkeypatch, pip, is_told):
    commands = []

    def fail(command, **options):
        commands.append(command)
        return subprocess.CompletedProcess(command, 1, "", UNTRUSTED)

    monkeypatch.setattr(subprocess, "run", fail)
    monkeypatch.setattr(extras, "version", lambda name: pip)
    monkeypatch.setattr(extras, "is_installed", lambda: False)
    with pytest.raises(InputError, match="certificate that this computer does not trust"):
        extras.install_extra()
    assert ("--use-feature=truststore" in commands[0]) == is_told
