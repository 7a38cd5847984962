"""A question: its file format, its variants, how it reads, and its checks."""
