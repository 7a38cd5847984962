"""The built-in questions and sample exams. Data only."""
