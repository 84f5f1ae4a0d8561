"""The oracle for other implementations: vectors, a conformance runner and certificates."""
