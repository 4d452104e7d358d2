"""Maps and sheets for paper. Typst sets them, from the templates in `resources/printed`."""
