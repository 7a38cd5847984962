"""The kinds of answer, one a file. Each knows how to read and mark what is typed in its box."""
