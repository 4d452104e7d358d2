"""Looking ahead: what the bins will hold, when trucks should go, and what a visit is worth."""
