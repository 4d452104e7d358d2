"""An MQTT broker's address, and the password that goes with it."""

import os
import re
from typing import NamedTuple
from urllib.parse import unquote

from ...core.errors import InputError
from ...core.text import option_name, tr

PASSWORD_VARIABLE = "WASTEHAWK_MQTT_PASSWORD"
_KEYRING_SERVICE = "wastehawk"
_PORT = 1883
_TLS_PORT = 8883
_LAST_PORT = 65_535
_ADDRESS = re.compile(
    r"mqtt(?P<tls>s?)://"
    r"(?:(?P<user>[^/:]+)@)?"  # The Things Stack's users have an @ of their own
    r"(?:(?P<host>[\w-]{1,63}(?:\.[\w-]{1,63})*)\.?|\[(?P<ipv6>[0-9a-f:.]+)\])"
    r"(?::(?P<port>[0-9]{1,5}))?"
    r"(?:/(?P<topic>.{0,1000}))?",
    re.IGNORECASE,
)
_WITH_PASSWORD = re.compile(r"\w+://[^/:\[]*:.*@")
_TOPIC_FILTER = re.compile(r"(([^/+#]*|\+)/)*([^/+#]*|\+|#)")


class Broker(NamedTuple):
    """Where sensors' messages are to be had."""

    host: str
    port: int
    is_encrypted: bool = False
    user: str | None = None
    topic: str = "#"

    @property
    def name(self) -> str:
        return f"[{self.host}]:{self.port}" if ":" in self.host else f"{self.host}:{self.port}"

    @property
    def account(self) -> str:
        """Return the name under which the keyring has its password."""
        return f"{self.user}@{self.host.lower()}"


def broker_at(address: str) -> Broker:
    """Read an address. No error repeats it, since a password may have been typed into it."""
    found = _ADDRESS.fullmatch(address.strip())
    if not found and _WITH_PASSWORD.match(address.strip()):
        fault = tr(
            "Others can see a password in an address. Leave it out, and keep it in the keyring or "
            "in the environment variable {variable}.",
            variable=PASSWORD_VARIABLE,
        )
        raise _refusal(fault)
    if not found or not 0 < int(found["port"] or _PORT) <= _LAST_PORT:
        fault = tr(
            "That is no broker's address. Write mqtt://HOST:PORT, or with a user, TLS and a topic "
            "mqtts://USER@HOST:PORT/TOPIC."
        )
        raise _refusal(fault)
    topic = unquote(found["topic"] or "#")
    if not (_TOPIC_FILTER.fullmatch(topic) and topic.isprintable()):
        raise _refusal(tr("In a topic, + stands alone between slashes, and # alone at the end."))
    return Broker(
        host=found["host"] or found["ipv6"],
        port=int(found["port"] or (_TLS_PORT if found["tls"] else _PORT)),
        is_encrypted=bool(found["tls"]),
        user=found["user"] and unquote(found["user"]),
        topic=topic,
    )


def password_for(broker: Broker) -> str | None:
    """Return the password in the environment, or else in the system's keyring, if there is one."""
    if broker.user is None:
        return None
    if password := os.environ.get(PASSWORD_VARIABLE):
        return password
    import keyring

    try:
        return keyring.get_password(_KEYRING_SERVICE, broker.account)
    except keyring.errors.KeyringError:
        return None


def keep_password(address: str, password: str) -> None:
    """Put a broker's password into the system's keyring."""
    import keyring

    broker = broker_at(address)
    if broker.user is None:
        raise _refusal(tr("A password needs a user. Write mqtts://USER@HOST."))
    try:
        keyring.set_password(_KEYRING_SERVICE, broker.account, password)
    except keyring.errors.KeyringError:
        fault = tr(
            "This computer has no keyring that is unlocked. Put the password in the environment "
            "variable {variable} instead.",
            variable=PASSWORD_VARIABLE,
        )
        raise InputError(fault) from None


def _refusal(fault: str) -> InputError:
    return InputError(f"{option_name('mqtt')}: {fault}")
