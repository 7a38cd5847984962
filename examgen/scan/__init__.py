"""From scanned answer sheets to a sheet of answers, and the review of all that needs a person."""
