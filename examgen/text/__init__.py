"""Text for any medium: templates, Markdown, maths, and the neutral document that PDF and web both render."""
