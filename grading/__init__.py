"""Expressions, units, marking and grades. Internal: the public API is in `examgen`."""

__all__: list[str] = []
