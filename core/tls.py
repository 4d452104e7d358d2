"""Encrypted connections, which trust the certificates that the computer trusts.

An office's proxy often signs with a certificate that only the system's own store holds.
"""

import ssl


def system_context() -> ssl.SSLContext:
    """Return the settings for one client. Those of the rest of the program stay as they are."""
    import truststore

    context = truststore.SSLContext(ssl.PROTOCOL_TLS_CLIENT)
    context.set_default_verify_paths()  # so that SSL_CERT_FILE counts on every system
    return context


def certificate_fault(error: BaseException | None) -> str | None:
    """Return why a certificate was refused, if that is what has led to `error`."""
    while error is not None:
        if isinstance(error, ssl.SSLCertVerificationError):
            return str(getattr(error, "verify_message", error)).removesuffix(".")
        error = error.__cause__ or error.__context__
    return None
