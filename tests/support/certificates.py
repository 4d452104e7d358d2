"""A certificate for servers on loopback, which no computer trusts by itself."""

import shutil
import subprocess

import pytest


def self_signed(folder):
    """Write the files `cert` and `key`, and return their paths."""
    if not shutil.which("openssl"):
        pytest.skip("needs openssl")
    make = "openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -days 1"
    names = "-keyout key -out cert -subj /CN=test -addext subjectAltName=IP:127.0.0.1"
    subprocess.run(f"{make} {names}".split(), cwd=folder, check=True, capture_output=True)
    return folder / "cert", folder / "key"
