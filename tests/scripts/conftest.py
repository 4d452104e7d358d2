import sys

from support import ROOT

# The scripts import `installer` from beside themselves.
sys.path.append(str(ROOT / "scripts"))
