#!/bin/bash
# Finds a Python that suits, and leaves the rest to scripts/launch.py.
scripts="$(dirname "$0")/scripts"

fail() {
    printf '%s\n' "$@" "Press Return to finish."
    read -r
    exit 1
}

[ -f "$scripts/launch.py" ] || fail "This launcher needs the files that come with it." \
    "Double-click the zip file to unpack it, and start the launcher in the new folder." \
    "If you have, move that folder into your home folder, where Terminal may read it."

# The Python that the messages advise comes first, so that installing it takes effect.
for python in /Library/Frameworks/Python.framework/Versions/{3.13,3.*}/bin/python3 \
    /opt/homebrew/bin/python3.?? /usr/local/bin/python3.?? "$(command -v python3)"; do
    # Apple's own is too old, or only offers to install the developer tools.
    [ "$python" = /usr/bin/python3 ] && continue
    "$python" -E "$scripts/installer/pythons.py" 2>/dev/null || continue
    "$python" -E -B "$scripts/launch.py" || fail
    exit 0
done
fail "Wastehawk needs Python, and found none that it can use." \
    "Go to https://www.python.org/downloads/macos/ and look for Python 3.13." \
    "Download its macOS installer, and run it. Then start this again."
