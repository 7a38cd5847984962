"""An exam: its file, its students, the record of what was printed, and the marks."""
