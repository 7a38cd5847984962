"""The neutral document as HTML, and the small server that practice, preview and review share."""
