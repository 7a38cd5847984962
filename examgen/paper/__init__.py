"""PDF: papers, keys, answer sheets and feedback. Each block is laid out once and replayed with other digits."""
