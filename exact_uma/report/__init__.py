"""Results and refusals as text and as JSON."""
