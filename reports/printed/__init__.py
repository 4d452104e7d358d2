"""Maps and sheets for paper, drawn with matplotlib."""
