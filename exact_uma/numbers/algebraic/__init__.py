"""Real algebraic numbers: their isolation, exact order and closed forms."""
