"""The compiled route search that refines the hawks of `ihho-ls`."""
