"""Practice with instant feedback: in the browser, in the terminal, and as a preview for the teacher."""
