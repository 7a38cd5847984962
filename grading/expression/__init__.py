"""The expression language: text is parsed to a tree, which is walked for its value or its dimension."""
